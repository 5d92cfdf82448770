export * from 'bluebird-hooks/before-after-hook';
export { default } from 'bluebird-hooks/before-after-hook';

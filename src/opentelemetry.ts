export { instrument } from './debug/instrument.js';

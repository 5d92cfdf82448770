// Tests that a program can add properties to `HookData` by module augmentation.
import hooks from 'bluebird-hooks';
import { typeOf } from './expect.js';

declare module 'bluebird-hooks' {
  interface HookData {
    startedAt?: number;
  }
}

export class Model {
  before = hooks.before;

  constructor() {
    (this as Model).before('save', (version, data) => {
      typeOf(version).is<number>();
      typeOf(data.startedAt).is<number | undefined>();
    });
  }

  save(version: number) {
    return version;
  }
}

import Bluebird from 'bluebird';
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';

export const entries = [
  ['main entry', main, Bluebird],
  ['native entry', native, Promise],
];

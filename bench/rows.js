import { contenders } from './contenders.js';
import { baselines, features } from './features.js';

export const rows = { ...contenders, ...features, ...baselines };

export const RATIOS = [
  ['native entry', 'by hand'],
  ['native entry', 'tapable'],
  ['main entry', 'kareem'],
  ['main entry', 'before-after-hook'],
  ['our before-after-hook entry', 'before-after-hook'],
  ['groups', 'groups by hand'],
  ['groups', 'groups in tapable'],
  ['two threads', 'two threads by hand'],
  ['around', 'around by hand'],
  ['undo', 'undo by hand'],
  ['argMap', 'by hand'],
  ['sync', 'sync in kareem'],
  ['fresh instance', 'fresh instance in kareem'],
  ['context', 'native entry'],
  ['outer', 'around'],
  ['callWith and skip', 'native entry'],
];

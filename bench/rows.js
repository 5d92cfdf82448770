import { contenders } from './contenders.js';
import { baselines, features } from './features.js';

export const rows = { ...contenders, ...features, ...baselines };

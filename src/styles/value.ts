// The style `'value'`: a sync call whose result is never followed, whatever it is.
import { resume } from '../run/combinators/sequence.js';
import type { Style } from './style.js';
import { syncStyle } from './sync.js';

export const valueStyle: Style = { ...syncStyle, wait: resume };

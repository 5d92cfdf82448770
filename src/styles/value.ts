// The style `'value'`: a sync call whose result is never followed, whatever it is.
import type { Wait } from '../run/sequence.js';
import type { Style } from './style.js';
import { syncStyle } from './sync.js';

/** Goes on at once, with the thenable as the part's value. */
const taking: Wait = ({ parts, run }, frame, index, thenable) => {
  parts[index]!.onSuccess?.(frame, thenable);
  return run(frame, index + 1);
};

export const valueStyle: Style = { ...syncStyle, wait: taking };

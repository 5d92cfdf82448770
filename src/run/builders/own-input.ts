import { isBuilder } from '../../thenables/kinds.js';

/** A hook such as `(query) => query.where(…)` returns what it was given, and must not run that. */
export const isOwnInputBuilder = (thenable: unknown, receiver: unknown, args: unknown[]): boolean =>
  (thenable === receiver || args.includes(thenable)) && isBuilder(thenable);

import { isBuilder } from '../../thenables/kinds.js';

/**
 * Whether a hook has returned a builder that it received, as `(query) => query.where(…)` does.
 * Waiting for that builder would run the query.
 */
export const isOwnInputBuilder = (thenable: unknown, receiver: unknown, args: unknown[]): boolean =>
  (thenable === receiver || args.includes(thenable)) && isBuilder(thenable);

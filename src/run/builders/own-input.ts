import { isBuilder } from '../../thenables/kinds.js';

/**
 * Whether a hook has returned a builder that it received as `this` or as an argument, as
 * `(query) => query.where(…)` does. The call must not wait for that builder, because waiting would
 * run the query.
 */
export const isOwnInputBuilder = (thenable: unknown, receiver: unknown, args: unknown[]): boolean =>
  (thenable === receiver || args.includes(thenable)) && isBuilder(thenable);

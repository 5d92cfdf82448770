// A scope is a part of a call that fails as a unit. Scopes form a tree. When a scope fails, the
// scopes inside it fail too, and the signals that were given to their hooks abort.

/** Something that must fail with a scope: an inner scope, or the controller of a hook's signal. */
type Dependent = Scope | Pick<AbortController, 'abort'>;

/**
 * Each attempt is a scope. So is a hook with a timeout, and each repeated `next()` of an around
 * hook.
 */
export interface Scope {
  failed?: boolean;
  error?: unknown;
  /**
   * The scopes and abort controllers that fail with this scope. A single dependent is kept in an
   * array, which is faster to create than a `Set`.
   */
  dependents?: Set<Dependent> | [Dependent];
  /** Set by `mergeIntoParent`. `attach` then adds dependents to that scope, not to this one. */
  mergedInto?: Scope;
  /** Only a scope that is an attempt has this field. It is true once that attempt has finished. */
  readonly isOver?: boolean;
}

/** Fails the scope and its dependents. A scope that has failed already keeps its first error. */
export function fail(scope: Dependent, error: unknown): void {
  // This uses a queue rather than recursion, because deeply nested scopes could overflow the stack.
  const queue = [scope];
  for (const current of queue) {
    if ('abort' in current) {
      current.abort(error);
    } else if (!current.failed) {
      current.failed = true;
      current.error = error;
      current.dependents?.forEach((dependent) => queue.push(dependent));
    }
  }
}

function dependentSetOf(scope: Scope): Set<Dependent> {
  if (!(scope.dependents instanceof Set)) scope.dependents = new Set(scope.dependents);
  return scope.dependents;
}

/**
 * Makes the dependent fail when the scope fails. If the scope has failed already, the dependent
 * fails now.
 */
export function attach<Inner extends Dependent>(scope: Scope, dependent: Inner): Inner {
  while (scope.mergedInto) scope = scope.mergedInto;
  if (scope.failed) fail(dependent, scope.error);
  else if (!scope.dependents) scope.dependents = [dependent];
  else dependentSetOf(scope).add(dependent);
  return dependent;
}

export function detach(scope: Scope, dependent: Dependent): void {
  dependentSetOf(scope).delete(dependent);
}

/**
 * Detaches a scope whose work has ended, so that it and the scopes inside it can be garbage
 * collected. The abort controllers of these scopes move to the parent, because a hook may have left
 * background work that a later failure must stop.
 */
export function mergeIntoParent(scope: Scope, parent: Scope): void {
  detach(parent, scope);
  const queue: Dependent[] = [scope];
  for (const current of queue) {
    if ('abort' in current) {
      attach(parent, current);
    } else if (current.failed) {
      // A failed scope has already aborted its controllers, so nothing needs to move.
    } else if (current.isOver === false) {
      // In a sync call, an attempt can still be running after the `next()` that started it has
      // returned. Such an attempt must still fail with the parent.
      attach(parent, current);
    } else {
      current.mergedInto = parent;
      current.dependents?.forEach((dependent) => queue.push(dependent));
    }
  }
}

type Dependent = Scope | Pick<AbortController, 'abort'>;

/** What stops together: an attempt, a hook with a timeout and all inside it, or a repeated run. */
export interface Scope {
  failed?: boolean;
  error?: unknown;
  /** What fails with it. Most have one at most, and to make a set for that would slow their call. */
  dependents?: Set<Dependent> | [Dependent];
  /** Once it is dissolved: the scope that stands for it. */
  mergedInto?: Scope;
  /** An attempt says so itself, since a sync one may go on after its run has returned. */
  readonly isOver?: boolean;
}

/** Stops the scope and all inside it, and aborts their signals. Only the first failure counts. */
export function fail(scope: Dependent, error: unknown): void {
  // A loop over a growing list, since scopes may nest deeper than the stack.
  const queue = [scope];
  for (const next of queue) {
    if ('abort' in next) {
      next.abort(error);
    } else if (!next.failed) {
      next.failed = true;
      next.error = error;
      next.dependents?.forEach((dependent) => queue.push(dependent));
    }
  }
}

function dependentSetOf(scope: Scope): Set<Dependent> {
  if (!(scope.dependents instanceof Set)) scope.dependents = new Set(scope.dependents);
  return scope.dependents;
}

/** Makes a scope or a signal fail with this scope: at once, if that has failed already. */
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
 * Lets go of a scope whose work has ended, and of those inside it. Their signals pass to its parent:
 * a hook may have left work behind that a later failure must stop.
 */
export function mergeIntoParent(scope: Scope, parent: Scope): void {
  detach(parent, scope);
  const queue: Dependent[] = [scope];
  for (const next of queue) {
    if ('abort' in next) {
      attach(parent, next);
    } else if (next.failed) {
      // Its signals have aborted.
    } else if (next.isOver === false) {
      attach(parent, next);
    } else {
      next.mergedInto = parent;
      next.dependents?.forEach((dependent) => queue.push(dependent));
    }
  }
}

type Dependent = Scope | Pick<AbortController, 'abort'>;

/** What stops together: an attempt, or a hook with a timeout and all that runs inside it. */
export interface Scope {
  failed?: boolean;
  error?: unknown;
  /** What fails with it. */
  dependents?: Dependent[];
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

/** Makes a scope or a signal fail with this scope: at once, if that has failed already. */
export function attach<Inner extends Dependent>(scope: Scope, dependent: Inner): Inner {
  if (scope.failed) fail(dependent, scope.error);
  else (scope.dependents ??= []).push(dependent);
  return dependent;
}

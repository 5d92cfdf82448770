// Maintains the list of values that have been declared for one setting, such as `style`. A
// contributor is a hook set, or all hooks outside any set (see `state.ts`). The newest declaration
// that still has a contributor is the one that applies.
import type { Registry } from '../registry.js';
import { contributionOf, type Declaration } from './state.js';

/** Returns the declaration that applies, and drops the newer ones that have no contributor left. */
export function currentDeclaration<Value>(
  declarations: Declaration<Value>[],
): Declaration<Value> | undefined {
  while (declarations.at(-1)?.count === 0) declarations.pop();
  return declarations.at(-1);
}

/** Makes `value` the newest declaration, and counts one more contributor for it. */
export function declare(declarations: Declaration[], value: unknown): Declaration {
  let current = currentDeclaration(declarations);
  // Compare as JSON, because equal `params` options produce different signature objects. JSON
  // cannot tell adapters apart, but a registry never has two different adapters at once.
  if (!current || JSON.stringify(current.value) !== JSON.stringify(value)) {
    current = { value, count: 0 };
    declarations.push(current);
  }
  current.count++;
  return current;
}

/** Counts one contributor less for the declaration. */
export function retract(declaration: Declaration | undefined): void {
  if (declaration) declaration.count--;
}

/** How many declarations of `params` are kept for sets that have no hooks left. */
const MAX_UNUSED_PARAMS = 16;

/**
 * Drops the oldest `params` declarations of sets that have no hooks left. Otherwise the list would
 * grow for ever if an application created a set for each request, gave it a `once` hook with new
 * `params`, and never cleared it.
 */
export function dropUnusedParams(registry: Registry): void {
  const { declarations, wrapperKeepers } = registry.setTracker!;
  // Prune only when at least half of the list will go, so that the average cost per hook is
  // constant.
  const maxKept = registry.hooks.size + wrapperKeepers.size + MAX_UNUSED_PARAMS;
  if (declarations.params.length < 2 * maxKept) return;
  const contributors = [
    ...wrapperKeepers.keys(),
    ...[...registry.hooks.values()].map((hook) => hook.set),
  ];
  const inUse = new Set(
    contributors.map((each) => contributionOf(registry, each)?.declared.params),
  );
  const unused = declarations.params.filter((each) => each.count && !inUse.has(each));
  const newestUnused = unused.slice(-MAX_UNUSED_PARAMS);
  declarations.params = declarations.params.filter(
    (each) => inUse.has(each) || newestUnused.includes(each),
  );
}

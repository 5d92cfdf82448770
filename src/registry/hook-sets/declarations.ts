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
  // Compare as JSON, because equal `params` options produce different signature objects. This is
  // safe for adapters too, which may look alike as JSON, because a registry has only one adapter at
  // a time.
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
 * Limits the list of `params` declarations. An application might create a set for each request, add
 * a `once` hook with different `params`, and never clear the set. The list would then grow for
 * ever.
 */
export function dropUnusedParams(registry: Registry): void {
  const { declarations, wrapperKeepers } = registry.setTracker!;
  // `mayStay` is the most declarations that can survive pruning. Prune only when the list is at
  // least twice that long, so that the average cost per hook is constant.
  const mayStay = registry.hooks.size + wrapperKeepers.size + MAX_UNUSED_PARAMS;
  if (declarations.params.length < 2 * mayStay) return;
  const contributors = [
    ...wrapperKeepers.keys(),
    ...[...registry.hooks.values()].map((hook) => hook.set),
  ];
  const inUse = new Set(
    contributors.map((each) => contributionOf(registry, each)?.declared.params),
  );
  const unused = declarations.params.filter((each) => each.count && !inUse.has(each));
  const recent = unused.slice(-MAX_UNUSED_PARAMS);
  declarations.params = declarations.params.filter(
    (each) => inUse.has(each) || recent.includes(each),
  );
}

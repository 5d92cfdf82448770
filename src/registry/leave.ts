import { removeAborted, removeHook } from './changes.js';
import { leftSignatures, leftStyles } from './legacy.js';
import type { Guest, Marks } from './marks.js';
import { noteChange, type Registry } from './registry.js';

/** Gives the registry the marks of those who stay. */
function remark(registry: Registry, staying: readonly Marks[]): void {
  const latest = <Name extends keyof Marks>(name: Name): Marks[Name] =>
    staying.filter((marks) => marks[name]).at(-1)?.[name];

  registry.adapter = latest('adapter');
  registry.removal = staying
    .flatMap((marks) => marks.removal ?? [])
    .sort((a, b) => b.time - a.time)[0];

  // Any hook may rely on these two, whoever declared them: those here, and those below.
  const { style, declared, hooks } = registry;
  registry.style = latest('style') ?? (hooks.size ? style : undefined);
  registry.declared = latest('declared') ?? (hooks.size ? declared : undefined);
  if (!registry.style) leftStyles.leave(registry, style);
  if (!registry.declared) leftSignatures.leave(registry, declared);
}

/** Takes away the set's hooks and marks. With the last hook go those of all other sets. */
export function leave(registry: Registry, guest: Guest): void {
  const byMaker = registry.marks!;
  for (const hook of registry.hooks.values()) if (hook.guest === guest) removeHook(hook);
  removeAborted(registry);
  byMaker.delete(guest);

  const isNeeded =
    registry.hooks.size ||
    byMaker.has(undefined) ||
    [...byMaker.values()].some((marks) => marks.isHidden);
  if (!isNeeded) {
    byMaker.clear();
    registry.inheritedStyle = undefined;
    registry.hookedAt = Infinity;
  }
  remark(registry, [...byMaker.values()]);
  noteChange(registry);
}

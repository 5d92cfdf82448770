// Adding a hook can change three settings of a registry: the style, the declared parameters, and the
// promise adapter of the entry point. These changes, called marks, remain after the hook is removed. But
// clearing a hook set must undo the set's marks, so they are recorded once a set has touched a registry.
//
// - Each hook set is one maker of marks. All hooks that are added outside a set share one more maker.
// - A declaration is one value of one setting, with the number of makers that declared it.
// - A record lists one maker's declarations and hooks on one registry.
//
// A registry must not keep an abandoned set in memory. So each set holds its own records, and the
// registry holds only the declarations.
import type { WeakList } from '../../primitives/weak-list.js';
import { nextTimestamp } from '../clock.js';
import type { RegisteredHook } from '../registered-hook.js';
import type { Registry } from '../registry.js';
import type { HookSpec } from '../spec.js';

/** A hook set, as registries know it. */
export interface HookSetState {
  /** The registries that it has marked. */
  readonly registries: WeakList<Registry>;
  /** The set's record for each registry. A record is out of date once `registry.marks` is replaced. */
  readonly records: WeakMap<SharedMarks, MakerRecord>;
}

export const SETTINGS = ['adapter', 'style', 'params'] as const;

export type Setting = (typeof SETTINGS)[number];

export type Marks = Partial<Pick<Registry, Setting | 'lastRemoval'>> & {
  /** True if an inherited hook of the maker's is hidden here. */
  isHidden?: boolean;
};

/** Makers that declare the same value one after another share a declaration. */
interface Declaration {
  readonly value: unknown;
  makerCount: number;
}

export interface MakerRecord extends Partial<Record<Setting, Declaration>> {
  /** When the maker left its first mark. */
  readonly since: number;
  readonly hooks: Set<RegisteredHook>;
  lastRemoval?: Registry['lastRemoval'];
}

/** What the registry itself stores about its marks. */
export interface SharedMarks {
  /** For each setting, the oldest first. A declaration whose `makerCount` is 0 no longer applies. */
  readonly declarations: Record<Setting, Declaration[]>;
  /**
   * The makers that keep the wrapper in place even when it has no hooks: the callers that are not
   * sets (under `undefined`), and each set that has an inherited hook hidden here.
   */
  readonly wrapperKeepers: Map<HookSetState | undefined, MakerRecord>;
  isCleared: boolean;
}

/** Whether only sets have touched the registry, and they have left. It then adds nothing to a call. */
export const isCleared = (registry: Registry): boolean => !!registry.hookSets?.isCleared;

export const recordOf = (
  { hookSets: marks }: Registry,
  set: HookSetState | undefined,
): MakerRecord | undefined => marks && (marks.wrapperKeepers.get(set) ?? set?.records.get(marks));

/** Returns the newest declaration that still applies, and removes any that came after it. */
export function latestDeclaration(shared: SharedMarks, setting: Setting): Declaration | undefined {
  const declarations = shared.declarations[setting];
  while (declarations.at(-1)?.makerCount === 0) declarations.pop();
  return declarations.at(-1);
}

/** Takes back one maker's share in a declaration. */
export function retract(declaration: Declaration | undefined): void {
  if (declaration) declaration.makerCount--;
}

function declare(shared: SharedMarks, setting: Setting, value: unknown): Declaration {
  let latest = latestDeclaration(shared, setting);
  if (!latest || JSON.stringify(latest.value) !== JSON.stringify(value)) {
    latest = { value, makerCount: 0 };
    shared.declarations[setting].push(latest);
  }
  latest.makerCount++;
  return latest;
}

const RECENT_DECLARATIONS = 16;

/**
 * Sets that declare different parameters in turn, and are never cleared, would add declarations for ever.
 * This drops the older declarations of parameters whose sets have no hooks left.
 */
function dropUnusedDeclarations(registry: Registry): void {
  const { declarations, wrapperKeepers } = registry.hookSets!;
  // Prune only when at least half of them can be dropped, so that the average cost per hook is constant.
  const mayStay = registry.hooks.size + wrapperKeepers.size + RECENT_DECLARATIONS;
  if (declarations.params.length < 2 * mayStay) return;
  const makers = [
    ...wrapperKeepers.keys(),
    ...[...registry.hooks.values()].map((hook) => hook.set),
  ];
  const inUse = new Set(makers.map((maker) => recordOf(registry, maker)?.params));
  const unused = declarations.params.filter((each) => each.makerCount && !inUse.has(each));
  const recent = unused.slice(-RECENT_DECLARATIONS);
  declarations.params = declarations.params.filter(
    (each) => inUse.has(each) || recent.includes(each),
  );
}

/** Adds the marks to the maker's record, creating the record if needed. */
function addToRecord(registry: Registry, set: HookSetState | undefined, marks: Marks): void {
  const shared = registry.hookSets!;
  shared.isCleared = false;
  let record = recordOf(registry, set);
  if (!record) {
    record = { since: nextTimestamp(), hooks: new Set() };
    set?.records.set(shared, record);
    set?.registries.add(registry);
  }
  if (!set || marks.isHidden) shared.wrapperKeepers.set(set, record);
  for (const setting of SETTINGS) {
    if (!marks[setting]) continue;
    retract(record[setting]);
    record[setting] = declare(shared, setting, marks[setting]);
  }
  record.lastRemoval = marks.lastRemoval ?? record.lastRemoval;
}

/** Records marks under the makers of these specs, before the registry has changed. */
export function noteMarks(registry: Registry, specs: readonly HookSpec[], marks: Marks): void {
  if (!registry.hookSets) {
    if (!specs.some((spec) => spec.set)) return;
    registry.hookSets = {
      declarations: { adapter: [], style: [], params: [] },
      wrapperKeepers: new Map(),
      isCleared: false,
    };
    // Whatever the registry has so far came from callers that are not sets.
    if (registry.version) addToRecord(registry, undefined, registry);
  }
  if (marks.params) dropUnusedDeclarations(registry);
  for (const { set } of specs) addToRecord(registry, set, marks);
}

export function leaveMarks(registry: Registry, specs: readonly HookSpec[], marks: Marks): void {
  noteMarks(registry, specs, marks);
  Object.assign(registry, marks);
}

// The keys of an `argMap`. One that is no parameter cannot be written and, after a minifier, not read.
import { isString, sourceOf, type Key } from '../../primitives/values.js';
import { signatureOf } from '../../signature/signature.js';
import type { Frame } from '../state/frame.js';
import { refuseHook, type RunnableHook } from '../state/runnable-hook.js';

const INDEX = /^(0|[1-9]\d*)$/;

/** No engine passes many more arguments, and a list that long could exhaust memory. */
const MAX_INDEX = 65_535;

/** What the language and frameworks ask of any object that they are given. */
const READ_ON_ANY_OBJECT = /^(then$|toJSON$|[$@])/;

/** What consoles, loggers, serialisers and matchers ask. A parameter may be called so too. */
const READ_BY_TOOLS =
  /^(_\w*|to[A-Z]\w*|isMongoose\w*|href|inspect|message|stack|cause|msg|err|method|setHeader|asymmetricMatch|nodeType|length)$/;

function refuseKey(key: string, frame: Frame, hook: RunnableHook): never {
  const found = hook.signature.names.filter(isString).join(', ') || 'none';
  refuseHook(
    frame,
    hook,
    `"${key}" is not a parameter (found: ${found}). If a minifier or compiler renamed them, declare them with the params option`,
  );
}

export function indexOf(key: string, frame: Frame, hook: RunnableHook): number {
  const index = hook.signature.names.lastIndexOf(key);
  if (index >= 0) return index;
  if (!INDEX.test(key)) refuseKey(key, frame, hook);
  if (+key > MAX_INDEX) {
    refuseHook(frame, hook, `the index ${key} is above the limit of ${MAX_INDEX}`);
  }
  return +key;
}

/** Whether the hook's own source reads the key of its map, as a member or by destructuring. */
function hookReadsKey({ fn, kind }: RunnableHook, key: string): boolean {
  const map = signatureOf(fn).names[kind === 'before' ? 0 : 1]?.replaceAll('$', '\\$&');
  const pattern = map
    ? `(?<![\\w$.])${map}\\??\\.${key}\\b|\\b${key}:[^}]*}\\s*=\\s*${map}(?![\\w$])`
    : `^[^)]*\\b${key}:`;
  return new RegExp(pattern).test(sourceOf(fn));
}

function isMinifiedAway(key: Key, hook: RunnableHook): key is string {
  if (!isString(key) || key in Object.prototype || hook.signature.names.includes(key)) return false;
  if (INDEX.test(key) || READ_ON_ANY_OBJECT.test(key)) return false;
  return !READ_BY_TOOLS.test(key) || hookReadsKey(hook, key);
}

/**
 * Refuses to be asked for a name, where a guard would read `undefined` and let all pass. As a
 * prototype, it leaves the map an object that `structuredClone` takes.
 */
export const strictPrototype = (frame: Frame, hook: RunnableHook): object =>
  new Proxy(Object.prototype, {
    get: (root, key, map) =>
      isMinifiedAway(key, hook) ? refuseKey(key, frame, hook) : Reflect.get(root, key, map),
    has: (root, key) => (isMinifiedAway(key, hook) ? refuseKey(key, frame, hook) : key in root),
  });

// Checks the keys that a hook uses on its `argMap`. Writing a key that is neither a parameter name
// nor an index is always an error. Reading such a key is an error only in minified code, where the
// parameter has probably been renamed.
import { isString, sourceOf, type Key } from '../../primitives/values.js';
import { signatureOf } from '../../signature/signature.js';
import type { Frame } from '../state/frame.js';
import { refuseHook, type RunnableHook } from '../state/runnable-hook.js';

const INDEX = /^(0|[1-9]\d*)$/;

/**
 * JavaScript engines cannot pass many more arguments than this, and a huge index could exhaust
 * memory.
 */
const MAX_INDEX = 65_535;

/** Keys that JavaScript and frameworks read on any object. Reading these is never an error. */
const READ_ON_ANY_OBJECT = /^(then$|toJSON$|[$@])/;

/**
 * Keys that loggers, serialisers and test matchers read. A parameter can have such a name too. So
 * reading such a key is an error only if `hookReadsKey` finds that read in the hook's source.
 */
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

/**
 * Returns the index of the argument for a key of the map. Throws if the key is neither a parameter
 * nor an index.
 */
export function argumentIndexOf(key: string, frame: Frame, hook: RunnableHook): number {
  const index = hook.signature.names.lastIndexOf(key);
  if (index >= 0) return index;
  if (!INDEX.test(key)) refuseKey(key, frame, hook);
  if (+key > MAX_INDEX) {
    refuseHook(frame, hook, `the index ${key} is above the limit of ${MAX_INDEX}`);
  }
  return +key;
}

/**
 * Whether the hook's source reads this key from its map. It looks for these minified forms:
 *
 *   a=>a.key
 *   a=>{let{key:k}=a}
 *   ({key:k})=>k
 */
function hookReadsKey({ fn, kind }: RunnableHook, key: string): boolean {
  const mapName = signatureOf(fn).names[kind === 'before' ? 0 : 1]?.replaceAll('$', '\\$&');
  const pattern = mapName
    ? `(?<![\\w$.])${mapName}\\??\\.${key}\\b|\\b${key}:[^}]*}\\s*=\\s*${mapName}(?![\\w$])`
    : `^[^)]*\\b${key}:`;
  return new RegExp(pattern).test(sourceOf(fn));
}

/** Whether a key that the map lacks is probably the original name of a renamed parameter. */
function isRenamedParameter(key: Key, hook: RunnableHook): key is string {
  if (!isString(key) || key in Object.prototype || hook.signature.names.includes(key)) return false;
  if (INDEX.test(key) || READ_ON_ANY_OBJECT.test(key)) return false;
  return !READ_BY_TOOLS.test(key) || hookReadsKey(hook, key);
}

/**
 * Returns a prototype for the map that throws when a missing parameter name is read. Otherwise a
 * check such as `if (args.force)` would silently read `undefined`. The map itself is not a proxy,
 * because `structuredClone` rejects proxies.
 */
export const strictPrototype = (frame: Frame, hook: RunnableHook): object =>
  new Proxy(Object.prototype, {
    get: (prototype, key, map) =>
      isRenamedParameter(key, hook)
        ? refuseKey(key, frame, hook)
        : Reflect.get(prototype, key, map),
    has: (prototype, key) =>
      isRenamedParameter(key, hook) ? refuseKey(key, frame, hook) : key in prototype,
  });

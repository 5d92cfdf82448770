/**
 * Makes a `using` declaration of the target call `dispose`. `Symbol.dispose` is read at each call,
 * because a polyfill may add it late.
 */
export function makeDisposable<Target extends object>(target: Target, dispose: () => void): Target {
  const key = (Symbol as { dispose?: symbol }).dispose;
  if (!key) return target;
  return Object.defineProperty(target, key, { value: dispose, writable: true, configurable: true });
}

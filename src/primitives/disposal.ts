/**
 * Gives the target a `Symbol.dispose` method, so that it works with `using`. Does nothing if the
 * runtime lacks that symbol. The symbol is looked up each time, because a polyfill may add it after
 * this module has loaded.
 */
export function makeDisposable<Target extends object>(target: Target, dispose: () => void): Target {
  const key = (Symbol as { dispose?: symbol }).dispose;
  if (!key) return target;
  return Object.defineProperty(target, key, { value: dispose, writable: true, configurable: true });
}

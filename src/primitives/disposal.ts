/** Makes `using` the target call the function, where the runtime or a polyfill has that feature by now. */
export function makeDisposable<Target extends object>(target: Target, dispose: () => void): Target {
  const key = (Symbol as { dispose?: symbol }).dispose;
  if (!key) return target;
  return Object.defineProperty(target, key, { value: dispose, writable: true, configurable: true });
}

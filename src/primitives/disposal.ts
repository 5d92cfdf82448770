/** Makes `using` call the function, where the runtime or a polyfill has that feature by now. */
export function disposable(dispose: () => void): () => void {
  const key = (Symbol as { dispose?: symbol }).dispose;
  if (!key) return dispose;
  return Object.defineProperty(dispose, key, {
    value: dispose,
    writable: true,
    configurable: true,
  });
}

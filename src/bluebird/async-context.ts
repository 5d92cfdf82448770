// Bluebird runs handlers in batches, so a handler sees the AsyncLocalStorage store of whichever
// request started the batch. This file binds a handler to the context in which it was attached, as
// a native promise does.
import { isFunction, type Fn } from '../primitives/values.js';

interface AsyncResource {
  runInAsyncScope(fn: Fn, receiver: unknown, ...args: unknown[]): unknown;
  emitDestroy(): void;
}

interface AsyncHooks {
  readonly AsyncResource: new (type: string) => AsyncResource;
}

interface GlobalScope {
  readonly process?: { getBuiltinModule?(id: string): AsyncHooks | undefined };
}

/**
 * Node's `async_hooks` module, loaded on first use. It stays undefined in a browser, and on Node
 * before 20.16.
 */
let asyncHooks: AsyncHooks | undefined;

/**
 * Returns a function that binds the handlers of one `then` to the current async context, or
 * undefined if the runtime cannot do that. A handler that is not a function is returned unchanged.
 */
export function captureAsyncContext(): ((handler: unknown) => unknown) | undefined {
  // An import would break bundles for the browser.
  asyncHooks ??= (globalThis as GlobalScope).process?.getBuiltinModule?.('node:async_hooks');
  if (!asyncHooks) return;
  const resource = new asyncHooks.AsyncResource('BluebirdHooksHandler');

  return (handler) => {
    if (!isFunction(handler)) return handler;
    return function (this: unknown, ...args: unknown[]): unknown {
      try {
        return resource.runInAsyncScope(handler, this, ...args);
      } finally {
        // Destroy the resource explicitly. A settled promise keeps its handler, so the resource
        // would not be garbage collected, and leak detectors would report it as open.
        resource.emitDestroy();
      }
    };
  };
}

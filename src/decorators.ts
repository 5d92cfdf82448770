import { createDecorator } from './api/decorate.js';
import type { Decorator } from './types/decorators.js';

export type { Decorator };

/**
 * Adds a hook that runs before the decorated method. The method then returns a native promise.
 * @example
 * `class User { @before(validate) async save() {} }`
 */
export const before = createDecorator('before') as Decorator<'before'>;

/**
 * Adds a hook that runs after the decorated method has succeeded. The hook receives the method's
 * result.
 * @example
 * `class User { @after({ thread: 'audit' }, audit) async save() {} }`
 */
export const after = createDecorator('after') as Decorator<'after'>;

/**
 * Adds a hook that wraps the decorated method. The hook's return value becomes the result.
 * @example
 * `class User { @around((next) => next().catch(() => next())) async save() {} }`
 */
export const around = createDecorator('around') as Decorator<'around'>;

/**
 * Adds a hook that runs when a call of the decorated method fails.
 * @example
 * `class User { @onError(report) async save() {} }`
 */
export const onError = createDecorator('onError') as Decorator<'onError'>;

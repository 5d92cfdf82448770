// Makes endless recursion fail with a single RangeError, as it does without hooks. A deeply nested
// call checks for free stack space before it runs any hook or the method.
//
// Without the check, the stack could overflow in this library just after a method has returned a
// promise. Nothing would handle that promise's rejection, and Node would end the process.
import type { Plan } from '../../plan/plan.js';
import { ignore } from '../../primitives/values.js';

/**
 * Checking for free stack takes a few microseconds, so calls nested less deeply than this skip the
 * check.
 */
const UNCHECKED_DEPTH = 50;

/**
 * How much of the stack must be free, in slots of 8 bytes: 64 kB. V8 needs 40 kB of free stack to
 * compile a function that runs for the first time.
 */
const STACK_SLOTS = 8192;

let dummyArguments: undefined[] | undefined;

/**
 * `depth` is the number of hooked calls on the stack. Each caller of `enterCall` must decrement
 * `depth` in a `finally` block.
 */
export const nesting = { depth: 0 };

/**
 * Increments `nesting.depth`. If the stack is nearly full, it throws the usual `RangeError`
 * instead.
 */
export function enterCall({ style }: Plan): void {
  // The style 'value' needs no check. Such a call never waits for a promise, so it has no rejection
  // to handle.
  if (nesting.depth >= UNCHECKED_DEPTH && style !== 'value') {
    // Passing this many arguments, of 8 bytes each, throws unless that much stack is free.
    Reflect.apply(ignore, undefined, (dummyArguments ??= Array.from({ length: STACK_SLOTS })));
  }
  nesting.depth++;
}

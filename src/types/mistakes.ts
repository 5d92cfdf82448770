// Types that put an explanation into the compiler's error message. If invalid code were rejected
// with `never`, the message would say only that a value is not assignable to `never`.

/** A type that no ordinary value matches. The compiler prints `Message` as part of the error. */
export interface Mistake<Message> {
  readonly mistake: Message;
}

/**
 * Whether the option `Flag` has the type `boolean` rather than `true` or `false`. This happens when
 * options are stored in a variable without `as const`.
 */
type IsWidened<Options, Flag extends string> =
  Options extends Record<Flag, boolean> ? (boolean extends Options[Flag] ? true : false) : false;

/**
 * Returns the hook's parameter list `Values` unchanged, unless the option `Flag` has been widened
 * to `boolean`. In that case the compiler cannot tell what the hook receives, so every parameter
 * becomes a `Mistake`. A hook that does not use those parameters still compiles.
 *
 * Without this check, the following would compile and then throw, because the hook receives the
 * call object instead of `doc`:
 *
 *   const options = { context: true };
 *   Editor.before('save', options, (doc) => doc.text.trim());
 */
export type UnlessWidened<Options, Flag extends string, Values> =
  true extends IsWidened<Options, Flag>
    ? Mistake<`declare the options as const, since ${Flag} decides what the hook receives`>[]
    : Values;

// Types that make the compiler's message name the cause.

/** Nothing fits it, and the compiler prints its text. */
export interface Mistake<Message> {
  readonly mistake: Message;
}

/** In a variable, `{ context: true }` has the type `{ context: boolean }`, which may mean either. */
type IsWidened<Options, Flag extends string> =
  Options extends Record<Flag, boolean> ? (boolean extends Options[Flag] ? true : false) : false;

/** `Values`, unless they depend on a widened flag. A hook that reads none of them still compiles. */
export type UnlessWidened<Options, Flag extends string, Values> =
  true extends IsWidened<Options, Flag>
    ? Mistake<`declare the options as const, since ${Flag} decides what the hook receives`>[]
    : Values;

// A caller may leave without failing its call, as the consumer of an iteration does. An around hook
// that would run the method again learns of that by its signal. One that is only finishing, with a
// commit for instance, must not: so a hook is told if it was pausing then, or calls `next` afterwards.
import { abortError } from '../primitives/signals.js';
import { entryOf } from '../primitives/values.js';
import type { Layer } from './frame.js';
import { fail, type Scope } from './scope.js';

export class Departure {
  readonly #label: string;
  readonly #caller: { readonly hasLeft: boolean };
  /** The hooks whose `next` has ended. */
  readonly #pausing = new Set<Layer>();
  readonly #signals = new WeakMap<Layer, Scope>();
  #reason: Error | undefined;

  constructor(label: string, caller: { readonly hasLeft: boolean }) {
    this.#label = label;
    this.#caller = caller;
  }

  /** What fails when the hook is told. */
  scopeOf(layer: Layer): Scope {
    return entryOf(this.#signals, layer, () => ({}));
  }

  beginPause(layer: Layer): void {
    for (const other of this.#pausing) if (other.status !== 'running') this.#pausing.delete(other);
    this.#pausing.add(layer);
  }

  endPause(layer: Layer): void {
    if (this.#pausing.delete(layer) && this.#caller.hasLeft) this.#tell(layer);
  }

  /** For the moment at which the caller leaves. */
  announce(): void {
    for (const layer of this.#pausing) if (layer.status === 'running') this.#tell(layer);
  }

  /** Whether the error is only a hook's answer to being told. Node's timers give the reason as a cause. */
  hasCaused(error: unknown): boolean {
    return !!this.#reason && [error, (error as Error | undefined)?.cause].includes(this.#reason);
  }

  #tell(layer: Layer): void {
    this.#reason ??= abortError(`The consumer of ${this.#label} has left.`);
    fail(this.scopeOf(layer), this.#reason);
  }
}

// A plan's program is what its calls run: the composed task, in the plan's style.
import type { Plan } from '../plan/plan.js';
import { share } from '../primitives/realm.js';
import type { Probe } from '../run/compose-hook.js';
import { compose } from '../run/compose.js';
import type { Task } from '../run/frame.js';
import { asPromise, type Style } from './promise.js';

interface Tracer {
  readonly probe: Probe;
  /** Wraps the whole program. */
  readonly watched: (program: Task) => Task;
}

/** Where debuggers plug in. While there is no tracer, a call does nothing for them. */
export const tracing = share<{ tracer?: Tracer }>('tracing', {});

/** A sync call needs no wrapper: it returns and throws as its task does. */
function styled(plan: Plan, probe?: Probe): Task {
  const task = compose(plan, probe);
  const style = (plan.adapter as Style | undefined) ?? asPromise;
  return plan.sync ? task : style(task);
}

/** Composes it at the first need. */
export function programOf(plan: Plan): Task {
  const { tracer } = tracing;
  if (tracer) return (plan.tracedProgram ??= tracer.watched(styled(plan, tracer.probe))) as Task;
  return (plan.program ??= styled(plan)) as Task;
}

import { ignore, isThenable, refuse, type Fn } from '../primitives/values.js';
import { isSpent, type Call } from './call.js';
import { execute, passable } from './execute.js';
import { runHook } from './hook.js';
import type { Done, Pending } from '../primitives/promises.js';

/** Around hooks nest on the stack. After this many, an async call goes on from a fresh one. */
const MAX_NESTING = 200;

const runMethod = (call: Call, args: unknown[], done: Done): Pending =>
  execute(
    call,
    'method',
    undefined,
    { fn: call.plan.core, name: call.plan.label },
    args,
    (failed, value) => {
      // A sync call hands on the method's promise as it is, and that is no success yet.
      call.committed ||= !failed && !isThenable(value);
      return done(failed, value);
    },
  );

/** Runs one around hook. It is done when it has finished, and so has each `next` that it called. */
function runAround(call: Call, index: number, args: unknown[], done: Done): Pending {
  const step = call.plan.around[index]!;
  const member = step.members[0]!;
  const started: Pending[] = [];
  let running = 0;
  let ended: 'well' | 'badly' | undefined;

  const makeNext =
    (writeBack: (() => void) | undefined): Fn =>
    (...given) => {
      const enter = (report: Done): void => {
        if (ended) refuse(call.request(member.name), 'it called next() after it had ended');
        writeBack?.();
        running++;
        started.push(
          runLayers(call, index + 1, given.length ? given : args, (failed, value) => {
            running--;
            report(failed, value);
          }),
        );
      };

      let result: unknown;
      if (call.plan.sync) {
        let threw = false;
        enter((failed, value) => {
          threw = failed;
          result = value;
        });
        if (threw) throw result;
      } else {
        const promise = new Promise((resolve, reject) =>
          enter((failed, value) => (failed ? reject : resolve)(value)),
        );
        // A hook may drop this promise. Only a stray next() after its success has to make a noise.
        if (ended !== 'well') promise.catch(ignore);
        result = promise;
      }
      if (step.hook.options.sync && isThenable(result)) passable.add(result);
      return result;
    };

  const finish: Done = (failed, value, timedOut) => {
    ended = failed ? 'badly' : 'well';
    // Nothing can recover from the outermost hook's failure, so what still runs may stop now.
    if (failed && index === 0) call.fail(value);
    // A sync call has nothing to wait for, even if a stack overflow kept a next() from reporting.
    return running && !timedOut && !call.plan.sync
      ? Promise.all(started).then(() => done(failed, value))
      : done(failed, value);
  };
  return runHook(call, step, member, args, finish, makeNext);
}

/** Runs the around hooks from `index` inwards, and the method inside them. */
export function runLayers(call: Call, index: number, args: unknown[], done: Done): Pending {
  const run = (): Pending => {
    if (call.isStopped()) return done(true, call.error);
    const step = call.plan.around[index];
    if (!step) return runMethod(call, args, done);
    return isSpent(step)
      ? runLayers(call, index + 1, args, done)
      : runAround(call, index, args, done);
  };
  return (index + 1) % MAX_NESTING || call.plan.sync ? run() : Promise.resolve().then(run);
}

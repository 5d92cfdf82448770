// What a call does: the rules of threads, groups, around and outer hooks, failure, undo and timeouts.
import { future, settle, spawn, wait, waitForAll } from './simulation.js';

/**
 * `world` has the `log`, the `tasks` that are pending, the `timers` that are set, and `claim`,
 * which says whether a once hook may still run.
 */
export function* modelCall(world, call, hooks) {
  const counts = {};
  let stateCount = call.state ?? 0;
  const ofKind = (kind) => hooks.filter((hook) => (hook.outer ? 'outer' : hook.kind) === kind);
  const mayRun = (hook) => !hook.once || world.claim(hook);

  // A scope is an attempt, or the inside of a hook with a timeout. The first failure of it, or of
  // one around it, is the one that counts.
  const failures = [];
  const isWithin = (scope, other) => !!scope && (scope === other || isWithin(scope.parent, other));
  const failureOf = (scope) => failures.find((failure) => isWithin(scope, failure.scope));
  const fail = (scope, error) => failures.push({ scope, error });

  function begin(name, hook, given, attempt) {
    const thread = hook.thread ?? 'default';
    counts[thread] = (counts[thread] ?? 0) + 1;
    const context = hook.context
      ? ` ${call.method} state ${++stateCount} args ${attempt.args}`
      : '';
    world.log.push(`${call.id} ${name}(${given}) data ${counts[thread]}${context}`);
  }

  function* end(name, ending) {
    if (ending === 'resolve' || ending === 'reject') {
      const task = future();
      world.tasks.push({ key: `${call.id} ${name}`, finish: () => settle(task, false) });
      yield task;
    }
    if (ending === 'throw' || ending === 'reject') throw `${name} failed`;
    return name;
  }

  function* timed(hook, name, generator, onTimeout) {
    const work = spawn(generator);
    if (!hook.timeout || work.done) return yield* wait(work);
    const race = future();
    const finish = () => {
      onTimeout?.(`${name} timed out`);
      settle(race, true, `${name} timed out`);
    };
    const timer = { key: hook.id, finish };
    world.timers.push(timer);
    work.waiters.push(() => {
      world.timers = world.timers.filter((other) => other !== timer);
      settle(race, work.failed, work.value);
    });
    return yield* wait(race);
  }

  function* runMember(hook, { name, ending }, attempt) {
    if (failureOf(attempt)) return;
    try {
      begin(name, hook, hook.kind === 'after' ? attempt.result : '', attempt);
      if (hook.context && hook.kind === 'before') attempt.args++;
      if (hook.context && hook.kind === 'after') attempt.result += `+${name}`;
      yield* timed(hook, name, end(name, ending));
      const others = attempt.undoable.filter((other) => other.hook !== hook);
      if (hook.undo) attempt.undoable = [{ hook, attempt }, ...others];
    } catch (error) {
      fail(attempt, error);
    }
  }

  function* runThread(thread, attempt) {
    for (const hook of thread) {
      if (failureOf(attempt) || !mayRun(hook)) continue;
      yield* waitForAll(hook.members.map((member) => spawn(runMember(hook, member, attempt))));
    }
  }

  function* runPhase(kind, attempt) {
    const names = [...new Set(ofKind(kind).map((hook) => hook.thread))];
    const threads = names.map((name) => ofKind(kind).filter((hook) => hook.thread === name));
    yield* waitForAll(threads.map((thread) => spawn(runThread(thread, attempt))));
  }

  function* follow({ name, strategy }, next) {
    if (strategy === 'fail') throw `${name} failed`;
    if (strategy === 'drop') next();
    if (strategy === 'drop' || strategy === 'skip') return name;
    if (strategy === 'failLate') throw `${name} failed after ${yield* wait(next())}`;
    try {
      return `${name}:${yield* wait(next())}`;
    } catch (error) {
      if (strategy === 'pass') throw error;
      return strategy === 'recover' ? name : yield* wait(next());
    }
  }

  /** `inside` takes a scope, and runs what the hook surrounds. */
  function* surround(hook, attempt, enclosing, inside) {
    if (!mayRun(hook)) return yield* inside(enclosing);
    const scope = { parent: enclosing };
    const started = [];
    function* guarded() {
      if (failureOf(scope)) throw failureOf(scope).error;
      return yield* inside(scope);
    }
    let ended = false;
    const next = () => {
      if (ended) throw 'too late';
      started.push(spawn(guarded()));
      return started.at(-1);
    };
    begin(hook.name, hook, '', attempt);
    try {
      const result = yield* timed(hook, hook.name, follow(hook, next), (error) =>
        fail(scope, error),
      );
      yield* waitForAll(started);
      return result;
    } finally {
      ended = true;
    }
  }

  function* runLayers([hook, ...inner], attempt, scope) {
    if (failureOf(scope)) throw failureOf(scope).error;
    if (hook) {
      return yield* surround(hook, attempt, scope, (each) => runLayers(inner, attempt, each));
    }
    world.log.push(`${call.id} ${call.method} args ${attempt.args}`);
    const result = yield* end('method', call.ending);
    commit(attempt);
    return result;
  }

  function commit(attempt) {
    attempt.undoable = attempt.undoable.filter(({ hook }) => hook.kind !== 'before');
  }

  function* undo(attempt) {
    // Had this attempt failed when one inside it ended, it answers for that one's undos. If its outer
    // hook passed that one's error on, it fails as that one did.
    const passedOn = attempt.late.find(({ error }) => error === attempt.thrown);
    const cause = passedOn ? passedOn.cause : failureOf(attempt).error;
    const errors = attempt.late.flatMap((failure) => failure.errors);
    for (const { hook, attempt: own } of attempt.undoable) {
      begin(`undo ${hook.name}`, hook, cause, own);
      try {
        yield* end(`undo ${hook.name}`, hook.undo);
      } catch (error) {
        errors.push(error);
      }
    }
    const error = errors.length ? `[${[cause, ...errors]}]` : cause;
    if (failureOf(attempt.around)) attempt.around.late.push({ cause, errors, error });
    return error;
  }

  /** `args` is the number of arguments, and `around` the attempt that runs the outer hook. */
  const attemptIn = (parent, args, around) => ({ parent, args, around, undoable: [], late: [] });

  function* runAttempt([outer, ...inner], attempt) {
    function* nextAttempt(scope) {
      const child = attemptIn(scope, attempt.args, attempt);
      const result = yield* runAttempt(inner, child);
      attempt.undoable = [...child.undoable, ...attempt.undoable];
      return result;
    }
    try {
      if (outer) {
        attempt.result = yield* surround(outer, attempt, attempt, nextAttempt);
      } else {
        yield* runPhase('before', attempt);
        attempt.result = yield* runLayers(ofKind('around'), attempt, attempt);
        commit(attempt);
        yield* runPhase('after', attempt);
      }
    } catch (error) {
      attempt.thrown = error;
      fail(attempt, error);
    }
    if (failureOf(attempt)) throw yield* undo(attempt);
    return attempt.result;
  }

  const root = attemptIn(undefined, 0);
  if (call.aborts) {
    world.tasks.push({ key: `${call.id} abort`, finish: () => fail(root, 'aborted') });
  }
  let error;
  try {
    const result = yield* runAttempt(ofKind('outer'), root);
    return world.log.push(`${call.id} resolved ${result}`);
  } catch (thrown) {
    error = thrown;
  }
  for (const hook of ofKind('onError')) {
    if (!mayRun(hook)) continue;
    begin(hook.name, hook, error, root);
    try {
      yield* timed(hook, hook.name, end(hook.name, hook.members[0].ending));
    } catch (replacement) {
      error = replacement;
    }
  }
  world.log.push(`${call.id} rejected ${error}`);
}

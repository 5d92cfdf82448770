// What a call does: the rules of threads, groups, around, failure, undo and timeouts.
import { future, settle, spawn, wait, waitForAll } from './simulation.js';

/**
 * `world` has the `log`, the `tasks` that are pending, the `timers` that are set, and `claim`,
 * which says whether a once hook may still run.
 */
export function* modelCall(world, call, hooks) {
  let failure;
  let undoable = [];
  const counts = {};
  const ofKind = (kind) => hooks.filter((hook) => hook.kind === kind);
  const mayRun = (hook) => !hook.once || world.claim(hook);
  const fail = (error) => (failure ??= { error });
  const commit = () => (undoable = undoable.filter((hook) => hook.kind !== 'before'));

  function begin(name, hook, given) {
    const thread = hook.thread ?? 'default';
    counts[thread] = (counts[thread] ?? 0) + 1;
    world.log.push(`${call.id} ${name}(${given}) data ${counts[thread]}`);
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

  function* timed(hook, name, generator) {
    const work = spawn(generator);
    if (!hook.timeout || work.done) return yield* wait(work);
    const race = future();
    const timer = { key: hook.id, finish: () => settle(race, true, `${name} timed out`) };
    world.timers.push(timer);
    work.waiters.push(() => {
      world.timers = world.timers.filter((other) => other !== timer);
      settle(race, work.failed, work.value);
    });
    return yield* wait(race);
  }

  function* runMember(hook, { name, ending }, given) {
    if (failure) return;
    try {
      begin(name, hook, given);
      yield* timed(hook, name, end(name, ending));
      if (hook.undo) undoable = [hook, ...undoable.filter((other) => other !== hook)];
    } catch (error) {
      fail(error);
    }
  }

  function* runThread(thread, given) {
    for (const hook of thread) {
      if (failure || !mayRun(hook)) continue;
      yield* waitForAll(hook.members.map((member) => spawn(runMember(hook, member, given))));
    }
  }

  function* runPhase(kind, given) {
    const names = [...new Set(ofKind(kind).map((hook) => hook.thread))];
    const threads = names.map((name) => ofKind(kind).filter((hook) => hook.thread === name));
    yield* waitForAll(threads.map((thread) => spawn(runThread(thread, given))));
  }

  function* follow({ name, strategy }, next) {
    if (strategy === 'fail') throw `${name} failed`;
    if (strategy === 'drop') next();
    if (strategy === 'drop' || strategy === 'skip') return name;
    try {
      return `${name}:${yield* wait(next())}`;
    } catch (error) {
      if (strategy === 'pass') throw error;
      return strategy === 'recover' ? name : yield* wait(next());
    }
  }

  function* runLayers([hook, ...inner]) {
    if (failure) throw failure.error;
    if (!hook) {
      world.log.push(`${call.id} method`);
      const result = yield* end('method', call.ending);
      commit();
      return result;
    }
    if (!mayRun(hook)) return yield* runLayers(inner);
    let ended = false;
    const started = [];
    const next = () => {
      if (ended) throw 'too late';
      started.push(spawn(runLayers(inner)));
      return started.at(-1);
    };
    begin(hook.name, hook, '');
    try {
      const result = yield* timed(hook, hook.name, follow(hook, next));
      yield* waitForAll(started);
      return result;
    } finally {
      ended = true;
    }
  }

  let result;
  yield* runPhase('before', '');
  try {
    result = yield* runLayers(ofKind('around'));
    commit();
  } catch (error) {
    fail(error);
  }
  yield* runPhase('after', result);
  if (!failure) return world.log.push(`${call.id} resolved ${result}`);

  const errors = [failure.error];
  for (const hook of undoable) {
    begin(`undo ${hook.name}`, hook, failure.error);
    try {
      yield* end(`undo ${hook.name}`, hook.undo);
    } catch (error) {
      errors.push(error);
    }
  }
  let error = errors.length > 1 ? `[${errors}]` : failure.error;
  for (const hook of ofKind('onError')) {
    if (!mayRun(hook)) continue;
    begin(hook.name, hook, error);
    try {
      yield* timed(hook, hook.name, end(hook.name, hook.members[0].ending));
    } catch (replacement) {
      error = replacement;
    }
  }
  world.log.push(`${call.id} rejected ${error}`);
}

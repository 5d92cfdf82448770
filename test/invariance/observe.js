// Runs a program, and logs all that its caller, its hooks and its method see.
import Bluebird from 'bluebird';
import { Query, Reply } from '../support/thenables.js';
import { delayOf, runOnClock, sleep } from './clock.js';

const noop = () => {};

function show(value) {
  if (value instanceof AggregateError) return `[${value.errors.map(show)}]`;
  if (value instanceof Error) return value.message;
  return typeof value?.then === 'function' ? 'a thenable' : value;
}

/** Returns the name, or throws, or gives a promise of that. */
function perform(name, { takes, fails }) {
  const end = () => {
    if (fails) throw `${name} failed`;
    return name;
  };
  return takes ? sleep(name, takes).then(end) : end();
}

class SlowQuery extends Query {
  async execute() {
    const rows = await super.execute();
    return `${await this.run()} ${rows}`;
  }
}

/** What the method returns, given a function that does its work and gives a promise. */
const SHAPES = {
  native: (run) => run(),
  bluebird: (run) => Bluebird.resolve(run()),
  withMembers: (run) => Object.assign(run(), { id: 7 }),
  subclass: (run) => new Reply(run()),
  builder: (run, log) => Object.assign(new SlowQuery(log), { run }),
};

/** What around hooks do. Those of a sync program do not wait. */
const STRATEGIES = {
  pass: (next) => next(),
  skip: () => 'cached',
  retry: (next, sync) => attempt(next, sync, () => next()),
  recover: (next, sync) => attempt(next, sync, (error) => `no ${show(error)}`),
  failLate(next, sync) {
    const refuse = () => perform('commit', { fails: true });
    return sync ? refuse(next()) : next().then(refuse);
  },
  misuse(next) {
    const result = next();
    return result.where ? result.where(perform('id', { fails: true })) : result;
  },
};

function attempt(next, sync, onError) {
  if (!sync) return next().catch(onError);
  try {
    return next();
  } catch (error) {
    return onError(error);
  }
}

const ASSIGNED = {
  value: (name) => name,
  promise: (name) => perform(name, { takes: 1 }),
  rejection: (name) => perform(name, { takes: 1, fails: true }),
};

/** The arguments of `addHook`, from the kind on. */
function activeHook(hook, index, { sync }, { log, controller }) {
  const { kind, thread, once, habit, assigns, strategy } = hook;
  const timed = (work) => (sync ? { fails: work.fails } : work);

  function see(name, call) {
    call.data.count = (call.data.count ?? 0) + 1;
    const seen = { result: show(call.result), error: show(call.error), count: call.data.count };
    const { failedIn, methodSucceeded } = call;
    log.push({ name, ...seen, failedIn, methodSucceeded, args: [...call.args] });
  }

  const member = (work, place) => (first, second) => {
    const name = `${kind} ${index}.${place}`;
    const call = second ?? first;
    see(name, call);
    if (habit === 'edits') call.args[0] = name;
    if (habit === 'aborts') controller.abort(`${name} aborted`);
    if (habit === 'listens') {
      call.signal.onabort = () => log.push(`${name} heard ${show(call.signal.reason)}`);
    }
    if (habit === 'givesUp' && work.takes && !sync) {
      const given = new Promise((resolve, reject) => {
        call.signal.onabort = () => reject(`${name} gave up`);
        sleep(name, work.takes).then(resolve);
      });
      // At once, or a microtask later, as an async function would.
      return place ? given : given.then(noop);
    }
    if (second) return STRATEGIES[strategy](first, sync);
    if (kind === 'after' && assigns) call.result = ASSIGNED[assigns](`result of ${name}`);
    return perform(name, timed(work));
  };

  const options = { name: `hook ${index}`, thread, once, sync, context: true };
  if (hook.timeout && !sync) options.timeout = delayOf(`timeout ${index}`, hook.timeout);
  if (kind !== 'before' && kind !== 'after') return [kind, options, member(hook.members[0], 0)];
  if (hook.undo) {
    options.undo = (error, call) => {
      see(`undo ${index}`, call);
      return perform(`undo ${index}`, timed(hook.undo));
    };
  }
  return [
    kind,
    options,
    Object.fromEntries(hook.members.map((...each) => [`${index}.${each[1]}`, member(...each)])),
  ];
}

function idleHook({ kind, place, waits, options: flags, receives }, { sync, hooks }) {
  const options = Object.fromEntries(flags.map((flag) => [flag, true]));
  if (receives) options[receives] = true;
  options.sync ||= sync;
  options.undo = options.undo && (kind === 'before' || kind === 'after') ? noop : undefined;
  options.timeout = options.timeout && !options.sync ? delayOf('idle', 1000) : undefined;

  const body = kind === 'around' || kind === 'outer' ? (next) => next() : noop;
  if (waits && !options.sync) {
    return [kind, { ...options, thread: 'own' }, async (first) => body(first)];
  }
  // In its neighbour's thread, which leaves the order in which the threads start as it is.
  const neighbour = hooks[place];
  return [kind, { ...options, thread: neighbour?.kind === kind ? neighbour.thread : 'own' }, body];
}

const USES = {
  await: (result) => [result],
  member: (result) => [result.headers?.() ?? result.where?.('id').execute() ?? result, result.id],
  later: (result) => [
    // Only a builder waits for its caller, and another rejection would count as unhandled.
    result instanceof Query ? sleep('caller', 2).then(() => result) : result,
  ],
  twice: (result) => [result, Promise.resolve(result).then(() => result.where?.('more'), noop)],
};

/** `idle` is a hook to add to the program's own. */
export async function observe({ addHook, callWith }, program, idle) {
  const log = [];
  const controller = new AbortController();
  const doc = {
    save(id) {
      log.push(`save ${id}`);
      const { shape, method } = program;
      if (shape === 'value') return perform('method', { fails: method.fails });
      return SHAPES[shape](async () => perform('method', method), log);
    },
  };

  const hooks = program.hooks.map((hook, index) =>
    activeHook(hook, index, program, { log, controller }),
  );
  if (idle) hooks.splice(idle.place, 0, idleHook(idle, program));
  for (const [kind, options, fn] of hooks) {
    if (kind === 'outer') addHook(doc, 'around', 'save', { ...options, outer: true }, fn);
    else addHook(doc, kind, 'save', options, fn);
  }

  function call() {
    const { abortsAfter, use } = program;
    if (abortsAfter) sleep('abort', abortsAfter).then(() => controller.abort('aborted'));
    const mayAbort = abortsAfter || program.hooks.some(({ habit }) => habit === 'aborts');
    try {
      const result = mayAbort
        ? callWith(doc, 'save', { signal: controller.signal }, 'id')
        : doc.save('id');
      Promise.allSettled(USES[use](result)).then((outcomes) =>
        log.push(outcomes.map(({ status, value, reason }) => [status, show(value ?? reason)])),
      );
    } catch (error) {
      log.push(['thrown', show(error)]);
    }
  }
  await runOnClock(call, (time) => log.push(time));
  return log;
}

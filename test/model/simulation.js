// Concurrency for the model, without promises: generators that wait for futures.

export const future = () => ({ done: false, waiters: [] });

export function settle(target, failed, value) {
  if (target.done) return;
  Object.assign(target, { done: true, failed, value });
  for (const waiter of target.waiters) waiter();
}

/** Runs a generator now, as far as it can go. */
export function spawn(generator) {
  const outcome = future();
  (function step() {
    let next;
    try {
      next = generator.next();
    } catch (error) {
      return settle(outcome, true, error);
    }
    if (next.done) settle(outcome, false, next.value);
    else next.value.waiters.push(step);
  })();
  return outcome;
}

export function* wait(target) {
  if (!target.done) yield target;
  if (target.failed) throw target.value;
  return target.value;
}

export function* waitForAll(targets) {
  for (const target of targets) if (!target.done) yield target;
}

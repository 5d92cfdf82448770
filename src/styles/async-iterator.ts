// The style `'asyncIterator'`. The method's run is the whole iteration.
import { isIterable, stepperOf } from '../primitives/iterators.js';
import { promiseOf } from '../primitives/promises.js';
import { refuse } from '../primitives/refuse.js';
import { takeResult } from '../run/builder.js';
import type { Frame } from '../run/frame.js';
import { callMethod } from '../run/method.js';
import type { Scope } from '../run/scope.js';
import { awaiting } from '../run/sequence.js';
import { Consumer, generatorFor } from './consumer.js';
import { relay } from './relay.js';
import type { Style } from './style.js';

/** One run of the method. An around hook may start several, and one consumer gets all their values. */
interface Run {
  readonly scope: Scope;
  readonly outcome: Promise<unknown>;
  isOver: boolean;
}

interface Exchange {
  readonly consumer: Consumer;
  lastRun: Run | undefined;
}

async function iterate(frame: Frame, consumer: Consumer): Promise<unknown> {
  const returned = callMethod(frame);
  // A query that is both iterable and thenable would run in one piece if it were awaited.
  const isReady = isIterable(returned);
  if (isReady) frame.call.plan.results.note('other');
  const iterable = isReady ? returned : await takeResult(returned, frame);
  if (!isIterable(iterable)) {
    refuse(
      `iterate ${frame.call.plan.label}`,
      `it has the style 'asyncIterator', but what it returned is not iterable`,
    );
  }
  return await relay(stepperOf(iterable), consumer, frame);
}

function runMethod(frame: Frame): Promise<unknown> {
  const { call, scope } = frame;
  const exchange = call.exchange as Exchange;
  const { consumer, lastRun } = exchange;
  if (lastRun && !lastRun.isOver && !lastRun.scope.failed) {
    refuse(`iterate ${call.plan.label}`, 'a hook called next() while an iteration was running');
  }
  // Nobody is there for more values. A consumer whose own error has ended the run has left too.
  if (lastRun && (consumer.hasLeft || consumer.first?.verb === 'throw')) return lastRun.outcome;

  const outcome = iterate(frame, consumer).finally(() => (run.isOver = true));
  const run: Run = { scope, outcome, isOver: false };
  exchange.lastRun = run;
  return outcome;
}

export const asyncIteratorStyle: Style = {
  method: runMethod,
  wait: awaiting,
  show: (task) => (frame) => {
    const exchange: Exchange = { consumer: new Consumer(), lastRun: undefined };
    frame.call.exchange = exchange;
    return generatorFor(exchange.consumer, () => promiseOf(task, frame));
  },
};

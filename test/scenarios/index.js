import accessorsAndProxies from './accessors-and-proxies.js';
import adding from './adding.js';
import argumentRules from './arguments.js';
import around from './around.js';
import badInput from './bad-input.js';
import callObject from './call-object.js';
import callWith from './call-with.js';
import callWithCore from './call-with-core.js';
import callbackStyle from './callback-style.js';
import changingGetters from './changing-getters.js';
import customPromises from './custom-promises.js';
import failureAndUndo from './failure-and-undo.js';
import failureOrigin from './failure-origin.js';
import handlerOrder from './handler-order.js';
import hookSets from './hook-sets.js';
import hookify from './hookify.js';
import hooksView from './hooks-view.js';
import inheritance from './inheritance.js';
import iteratorClosing from './iterator-closing.js';
import iteratorReconnection from './iterator-reconnection.js';
import iteratorStyle from './iterator-style.js';
import lazyPromises from './lazy-promises.js';
import methodPatterns from './method-patterns.js';
import monkeyPatches from './monkey-patches.js';
import order from './order.js';
import originalGuide from './original-guide.js';
import outerHooks from './outer-hooks.js';
import queryBuilderGuards from './query-builder-guards.js';
import queryBuilderProxies from './query-builder-proxies.js';
import queryBuilders from './query-builders.js';
import removal from './removal.js';
import repeatedRuns from './repeated-runs.js';
import replacing from './replacing.js';
import styles from './styles.js';
import sync from './sync.js';
import thenableOutcomes from './thenable-outcomes.js';
import threadsAndGroups from './threads-and-groups.js';
import valueStyle from './value-style.js';
import withHooks from './with-hooks.js';
import wrapperProperties from './wrapper-properties.js';

/** Topic → rule → a function that takes a kit. Run against each entry point, on each runtime. */
export const scenarios = {
  originalGuide,
  adding,
  accessorsAndProxies,
  changingGetters,
  badInput,
  hooksView,
  order,
  inheritance,
  arguments: argumentRules,
  threadsAndGroups,
  around,
  failureAndUndo,
  removal,
  replacing,
  monkeyPatches,
  hookSets,
  sync,
  withHooks,
  wrapperProperties,
  customPromises,
  handlerOrder,
  queryBuilders,
  queryBuilderGuards,
  queryBuilderProxies,
  lazyPromises,
  thenableOutcomes,
  outerHooks,
  repeatedRuns,
  callObject,
  failureOrigin,
  callWith,
  callWithCore,
  methodPatterns,
  hookify,
  styles,
  valueStyle,
  callbackStyle,
  iteratorStyle,
  iteratorClosing,
  iteratorReconnection,
};

// Bundled and minified by the test, which renames the parameters of `order`.
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';

function guarded(hooks, options) {
  const shop = hooks.init({ order: (item, qty) => [item, qty] });
  shop.before('order', { argMap: true, ...options }, (args) => {
    if (args.qty > 10) throw new Error('too many');
  });
  return shop.order('pen', 99).catch(({ message }) => message.match(/too many|params option/)[0]);
}

const outcomes = [];
for (const hooks of [main, native]) {
  outcomes.push(await guarded(hooks), await guarded(hooks, { params: ['item', 'qty'] }));
}
console.log(JSON.stringify(outcomes));

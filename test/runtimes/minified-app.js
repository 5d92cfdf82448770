// Bundled and minified by the test, which renames the parameters of `save`.
import * as main from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';

async function flipped(hooks, options) {
  const doc = hooks.init({ save: (validate, version) => [validate, version] });
  doc.before('save', { argMap: true, ...options }, (args) => (args.validate = !args.validate));
  return doc
    .save(true, 42)
    .catch((error) => error.message.includes('params option') && 'points to params');
}

const outcomes = [];
for (const hooks of [main, native]) {
  outcomes.push(await flipped(hooks), await flipped(hooks, { params: ['validate', 'version'] }));
}
console.log(JSON.stringify(outcomes));

// Mongoose's queries, which need no server until they run.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Mongoose } from 'mongoose';
import { noopHookSets, onEachEntry } from './support.js';

function createModel() {
  const mongoose = new Mongoose();
  return mongoose.model('Product', new mongoose.Schema({ name: String, price: Number }));
}

onEachEntry((hooks) => {
  test("a Mongoose query's model is the very model", () => {
    for (const [name, addHooks] of noopHookSets(hooks)) {
      const Product = createModel();
      addHooks(Product, ['find', 'aggregate']);
      const query = Product.find().where('price').gt(5);
      assert.ok(query.model === Product && query.clone().model === Product, name);
      assert.ok(new query.model() instanceof Product, name);
      assert.equal(Product.aggregate().model(), Product, name);
      assert.deepEqual(query.getFilter(), { price: { $gt: 5 } }, name);
    }
  });
});

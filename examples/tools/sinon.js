// A hook over a spy leaves its counts and its programming live. The two come off in reverse order.
import { addHook, restore } from 'bluebird-hooks';
import sinon from 'sinon';

const doc = { save() {} };
sinon.stub(doc, 'save');
addHook(doc, 'before', 'save', () => console.log('hook'));
doc.save.returns('stubbed');
console.log(await doc.save(), doc.save.callCount);
restore(doc, 'save');
doc.save.restore();

// Prints:
// hook
// stubbed 1

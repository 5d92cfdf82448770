// A remover is disposable, so `using` keeps a hook for the length of a block.
/// <reference lib="esnext.disposable" />
import { addHook } from 'bluebird-hooks';

const doc = { save: async () => console.log('saved') };
{
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the end of the block uses it
  using off = addHook(doc, 'around', 'save', () => console.log('dry run'));
  await doc.save();
}
await doc.save();

// Prints:
// dry run
// saved

// Hands the current user to the hooks of one call. To reach nested calls too, keep it in an
// AsyncLocalStorage.
import { addHook, callWith } from 'bluebird-hooks';

declare module 'bluebird-hooks' {
  interface HookState {
    user?: string;
  }
}
class Post {
  author?: string;
  async save(draft: boolean) {
    return `${draft ? 'drafted' : 'published'} by ${this.author}`;
  }
}
addHook(Post, 'before', 'save', { context: true }, ({ self, state }) => {
  self.author = state.user;
});
console.log(await callWith(new Post(), 'save', { state: { user: 'ada' } }, true));

// Prints:
// drafted by ada

// `withRepository` copies the enumerable properties of a repository. Unlike `Object.create`, that
// misses the instance's own hooks on inherited methods, so hook the class.
import { addHook } from 'bluebird-hooks';
import { DataSource, EntitySchema, Repository } from 'typeorm';

const Post = new EntitySchema({ name: 'Post', columns: { id: { type: Number, primary: true } } });
const source = await new DataSource({
  type: 'sqljs',
  entities: [Post],
  synchronize: true,
}).initialize();
class Posts extends Repository {}
const posts = new Posts(Post, source.manager);
addHook(Posts, 'before', 'count', () => console.log('class'));
addHook(posts, 'before', 'count', () => console.log('instance'));

await Object.create(posts).count();
await source.transaction((manager) => manager.withRepository(posts).count());

// Prints:
// class
// instance
// class

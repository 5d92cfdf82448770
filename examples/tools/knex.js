// With `sync` on every hook, the caller can go on configuring the query.
import { init } from 'bluebird-hooks';
import createKnex from 'knex';

const knex = createKnex({ client: 'pg' });
const posts = init({ remove: () => knex('posts').del() });
posts.around('remove', { sync: true }, (next) => next().where('tenant', 1));
posts.after('remove', { sync: true }, (count) => console.log(`removed ${count}`));
console.log(posts.remove().where('id', 2).toString());

// Prints:
// delete from "posts" where "tenant" = 1 and "id" = 2

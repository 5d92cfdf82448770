// Fastify takes a promise for `done()`, so a guard that answers later needs its style.
import { addHook } from 'bluebird-hooks';
import createFastify from 'fastify';

const auth = {
  guard(request, reply, done) {
    setTimeout(() => (request.headers.authorization ? done() : reply.code(401).send()), 10);
  },
};
addHook(auth, 'before', 'guard', { style: 'callback' }, async ({ url }) => console.log(url));

const app = createFastify().get('/secret', { preHandler: auth.guard }, async () => 'secret');
console.log((await app.inject('/secret')).statusCode);

// Prints:
// /secret
// 401

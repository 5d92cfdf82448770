import assert from 'node:assert/strict';
import { test } from 'node:test';
import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import ts from 'typescript-oldest';
import { load, noop, onEachEntry } from './support.js';

const SOURCE = `
  import { Controller, Get, Module, Param, UseGuards } from '@nestjs/common';
  import { before } from 'bluebird-hooks/decorators';
  export const ran = [];
  export const setUp = { instance(controller) {} };
  const note = () => void ran.push('hook');
  const deny = { canActivate: () => false };
  const allow = { canActivate: () => true };

  @Controller()
  export class Base {
    constructor() { setUp.instance(this); }
    @Get('between') @before(note) @UseGuards(deny) between() { return 'secret'; }
    @before(note) @Get('top') @UseGuards(deny) top() { return 'secret'; }
    @Get('bottom') @UseGuards(deny) @before(note) bottom() { return 'secret'; }
    @Get('both') @UseGuards(allow) @before(note) @UseGuards(deny) both() { return 'secret'; }
    @Get('guarded') @UseGuards(deny) guarded() { return 'secret'; }
    @before(note) @Get('open/:id') open(@Param('id') id) { return id; }
  }
  @Controller()
  export class Child extends Base {}
  @Module({ controllers: [Child] })
  export class App {}`;

const compile = () =>
  load(
    ts.transpileModule(SOURCE, {
      compilerOptions: { target: 'es2022', module: 'commonjs', experimentalDecorators: true },
    }).outputText,
  );

async function assertRoutes(t, { App, ran }) {
  const app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
  t.after(() => app.close());
  await app.listen(0, '127.0.0.1');
  const address = await app.getUrl();
  for (const path of ['between', 'top', 'bottom', 'both', 'guarded']) {
    assert.equal((await fetch(`${address}/${path}`)).status, 403, path);
  }
  assert.deepEqual(ran, []);
  assert.equal(await (await fetch(`${address}/open/7`)).text(), '7');
}

test('a decorator keeps the route and its guards, wherever it stands', async (t) => {
  const program = compile();
  await assertRoutes(t, program);
  assert.deepEqual(program.ran, ['hook']);
});

onEachEntry(({ addHook, restore }) => {
  const ways = {
    'a hook on the class': ({ Base }) => addHook(Base, 'before', /./, noop),
    'a hook on a subclass': ({ Child }) => addHook(Child, 'before', /./, noop),
    'a hook on the instance'({ setUp }) {
      setUp.instance = (controller) => addHook(controller, 'before', /./, noop);
    },
    restore: ({ Base }) => restore(Base, /./),
  };
  for (const [name, change] of Object.entries(ways)) {
    test(`${name} keeps the routes and their guards`, (t) => {
      const program = compile();
      change(program);
      return assertRoutes(t, program);
    });
  }

  test('the wrapper has the own and the inherited metadata of its method', () => {
    const parent = () => {};
    const target = { run: Object.setPrototypeOf(() => {}, parent) };
    Reflect.defineMetadata('own', 1, target.run);
    Reflect.defineMetadata('inherited', 2, parent);
    addHook(target, 'before', 'run', noop);
    const read = (get) => ['own', 'inherited'].map((key) => get(key, target.run));
    assert.deepEqual(read(Reflect.getOwnMetadata), [1, undefined]);
    assert.deepEqual(read(Reflect.getMetadata), [1, 2]);
  });
});

// Tests `withHooks`. The classes are exported, so the compiler also has to write their declarations.
import hooks, { withHooks } from 'bluebird-hooks';
import * as native from 'bluebird-hooks/native';
import { typeOf } from './expect.js';

export class Model extends withHooks() {
  #version = 0;
  constructor(readonly table: string) {
    super();
    this.before('save', (note) => typeOf(note).is<string>());
  }
  static async find(id: number) {
    return id;
  }
  async save(note: string): Promise<this> {
    this.#version = this.#version + 1;
    return this;
  }
}
export class User extends Model {
  email = '';
  override async save(note: string) {
    return super.save(note.trim());
  }
}
Model.after('find', (id) => typeOf(id).is<number>());
User.before('save', function (note) {
  typeOf(this).is<User>();
  typeOf(note).is<string>();
});
export const user = new User('users').after('save', (saved) => typeOf(saved).is<User>());
user
  .around('save', (next) => next())
  .onError('save', () => {})
  .unhook('save', 'audit');
typeOf(user.save('')).is<Promise<User>>();
// @ts-expect-error a misspelt name
User.before('svae', () => {});
// @ts-expect-error a misspelt name
user.before('svae', () => {});

// The base keeps its constructor, its static members and its type parameters.
export class Store<Row> {
  static kind = 'store';
  protected rows: Row[] = [];
  constructor(readonly first: Row) {}
  add(row: Row) {
    return this.rows.push(row);
  }
  onError(code: number) {
    return code;
  }
}
export class Numbers extends hooks.withHooks(Store)<number> {
  count() {
    return this.rows.length;
  }
}
export class Queue<Job> extends native.withHooks(Store)<Job> {}
export const HookedStore = withHooks(Store);
typeOf(Numbers.kind).is<string>();
typeOf(new Queue('job').first).is<string>();
Numbers.before('add', (row) => typeOf(row).is<number>());
new Numbers(1).after('count', (count) => typeOf(count).is<number>());
// @ts-expect-error a wrong argument of the constructor
new Numbers('one');
// @ts-expect-error the base's own method keeps its name
new Numbers(1).onError('add', () => {});
Numbers.onError('add', () => {});

export abstract class Shape {
  abstract area(): number;
}
export class Square extends withHooks(Shape) {
  area() {
    return 1;
  }
}
// @ts-expect-error the abstract method is missing
export class Blob extends withHooks(Shape) {}

export class Entity {
  protected constructor(readonly id: number) {}
}
export class Order extends withHooks(Entity) {
  constructor() {
    super(1);
  }
}
typeOf(new Order().id).is<number>();

export class Registry extends withHooks(Map)<string, number> {}
export class Twice extends withHooks(Model) {}
new Twice('twice').before('save', (note) => typeOf(note).is<string>());
// @ts-expect-error not a class
withHooks({});
// @ts-expect-error not a class
withHooks(() => {});

// A class factory, whose base is a type parameter
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The compiler requires it here.
type Constructor = new (...args: any[]) => { save(note: string): unknown };
export function Timestamped<Base extends Constructor>(Base: Base) {
  class Stamped extends withHooks(Base) {
    savedAt = 0;
  }
  return Stamped;
}
const StampedUser = Timestamped(User);
new StampedUser('users').before('save', function () {
  typeOf(this.savedAt).is<number>();
});

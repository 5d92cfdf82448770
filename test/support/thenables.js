// The shapes that methods return besides plain promises. Real ones are tested in `test/ecosystem`.

/** A builder. Each run logs its conditions and gives them, or fails if one is `'bad'`. */
export class Query {
  #conditions;
  #log;
  limit = 0;

  constructor(log, conditions = []) {
    this.#log = log;
    this.#conditions = conditions;
  }
  get not() {
    return this.where('not');
  }
  get size() {
    return this.#conditions.length;
  }
  set size(size) {
    this.#conditions.length = size;
  }
  where(condition) {
    this.#conditions.push(condition);
    return this;
  }
  clone() {
    return new Query(this.#log, [...this.#conditions]);
  }
  toText() {
    return `rows(${this.#conditions})`;
  }
  async execute() {
    this.#log.push(`run ${this.#conditions}`);
    if (this.#conditions.includes('bad')) throw `no ${this.toText()}`;
    return this.toText();
  }
  then(onValue, onError) {
    return this.execute().then(onValue, onError);
  }
}

/** An API client's promise: its constructor takes no executor, and it has members of its own. */
export class Reply extends Promise {
  #body;

  constructor(body) {
    super((resolve) => resolve());
    this.#body = body;
  }
  headers() {
    return this.#body.then(() => 'headers');
  }
  then(onValue, onError) {
    return this.#body.then(onValue, onError);
  }
}

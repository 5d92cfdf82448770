import hooks = require('bluebird-hooks');
import compat = require('bluebird-hooks/before-after-hook');

export class Model {
  static before = hooks.before;
  save(version: number) {
    return version;
  }
}
Model.before('save', (version) => version.toFixed());
// @ts-expect-error a misspelt name
Model.before('svae', () => {});
new compat.Singular<{ id: number }>().before((options) => options.id.toFixed());

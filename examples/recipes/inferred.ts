// A subclass's hook knows its receiver and the method's arguments, with no annotation.
import hooks from 'bluebird-hooks';

class Model {
  static before = hooks.before;
  async save(version: number) {
    return version;
  }
}
class User extends Model {
  email = 'ada@example.com';
}

User.before('save', function (version) {
  console.log(this.email, version.toFixed(1));
});
await new User().save(2);

// Prints:
// ada@example.com 2.0

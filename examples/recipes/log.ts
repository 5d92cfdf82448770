// Logs every method. `sync` leaves the results as they are.
import { addHook } from 'bluebird-hooks';

class Users {
  static findAll() {}
  findOne(id: number) {}
  remove(id: number, force: boolean) {}
}
addHook(Users, 'before', /./, { context: true, stage: -1, sync: true }, ({ method, args }) => {
  console.log(method, args);
});
Users.findAll();
new Users().remove(7, true);

// Prints:
// findAll []
// remove [ 7, true ]

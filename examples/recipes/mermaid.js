// Draws a method's hooks as a Mermaid flowchart.
import { addHook } from 'bluebird-hooks';
import { explain } from 'bluebird-hooks/debug';

class User {
  save() {}
}
addHook(User, 'before', 'save', function validate() {});
console.log(explain(User.prototype.save, { format: 'mermaid' }));

// Prints:
// flowchart TD
//   n0(["User#35;save()"])
//   subgraph s1["before, default"]
//   n1["1 validate<br>User"]
//   end
//   n2[["method"]]
//   n3(["result"])
//   n0 --> n1
//   n1 --> n2
//   n2 --> n3

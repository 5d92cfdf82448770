// Which hooks a call runs: the rules of order, inheritance and removal, over one flat list.
import assert from 'node:assert/strict';

export class HooksModel {
  hooks = [];
  hidden = [];

  /** `parents[owner]` is the owner above it, or undefined where a chain starts. */
  constructor(parents) {
    this.parents = parents;
  }

  chainOf(owner) {
    return owner === undefined ? [] : [owner, ...this.chainOf(this.parents[owner])];
  }

  /** The rules leave an automatic order's value open, so the library's choice is checked and kept. */
  add(hook, order) {
    const isSameSlot = (other) => other.kind === hook.kind && other.order === order;
    const above = this.hooks.filter((other) => this.chainOf(hook.owner).includes(other.owner));
    const below = this.hooks.filter((other) => this.chainOf(other.owner).includes(hook.owner));
    const automatic = hook.order === undefined;
    if (automatic) {
      assert(Number.isInteger(order) && order > 0, 'an automatic order is a positive integer');
      assert(
        [...above, ...below].every((other) => !other.automatic || other.order < order),
        'automatic orders rise',
      );
      assert(!above.some(isSameSlot), 'an automatic order takes no slot that is in use');
    } else {
      assert.equal(order, hook.order);
      this.removeWhere((other) => other.owner === hook.owner && isSameSlot(other));
    }
    this.hooks.push({ ...hook, order, automatic });
  }

  removeWhere(matches) {
    this.hooks = this.hooks.filter((hook) => !matches(hook));
  }

  membersOf(hook, owner) {
    const chain = this.chainOf(owner);
    const isHidden = ({ name }) =>
      this.hidden.some((entry) => entry.name === name && chain.includes(entry.owner));
    return hook.members.filter((member) => !isHidden(member));
  }

  unhook(owner, name) {
    for (const hook of this.hooks.filter((each) => this.chainOf(owner).includes(each.owner))) {
      const matches = hook.members.filter((member) => [hook.name, member.name].includes(name));
      this.hidden.push(...matches.map((member) => ({ owner, name: member.name })));
    }
    this.removeWhere((hook) => hook.owner === owner && !this.membersOf(hook, owner).length);
  }

  restore(owner) {
    this.removeWhere((hook) => hook.owner === owner);
    this.hidden = this.hidden.filter((entry) => entry.owner !== owner);
  }

  hooksOf(owner) {
    const chain = this.chainOf(owner);
    const all = this.hooks.filter((hook) => chain.includes(hook.owner));
    const hides = (lower, hook) =>
      !lower.automatic &&
      lower.kind === hook.kind &&
      lower.order === hook.order &&
      chain.indexOf(lower.owner) < chain.indexOf(hook.owner) &&
      (!hook.automatic || hook.id < lower.id);
    return all
      .filter((hook) => !all.some((lower) => hides(lower, hook)))
      .map((hook) => ({ ...hook, members: this.membersOf(hook, owner) }))
      .filter((hook) => hook.members.length)
      .sort((a, b) => (a.stage ?? 0) - (b.stage ?? 0) || a.order - b.order || a.id - b.id);
  }
}

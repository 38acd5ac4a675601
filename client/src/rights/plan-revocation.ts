import { heldFromSameVault } from '../delegation/plan.ts';
import { InputError } from '../errors/classes.ts';
import type { Step } from '../model/system.ts';
import { systems } from './systems.ts';
import type { Right, RightsList } from '../model/rights.ts';

/** The fewest transactions that end `rights`, in a safe order. It reads and sends nothing. */
export function planRevocation(list: RightsList, rights: readonly Right[]): Step[] {
  const ids = new Set(rights.map((right) => right.id));
  // The list's own objects, so that a copy which was edited cannot steer a transaction.
  const selected = [...list.granted, ...list.held].filter((right) => ids.has(right.id));
  if (selected.length !== ids.size) throw new InputError('A selected right is not in the list.');
  for (const right of selected) {
    if (!right.revocable) throw new InputError(`${list.account} cannot end the right ${right.id}.`);
    if (inseparableFrom(list, right).some((other) => !ids.has(other.id))) {
      throw new InputError(
        `A delegate gives up all its delegations from ${right.grantor} at once. Select them all.`,
      );
    }
  }
  return systems.flatMap((system) =>
    list.contracts.flatMap((contract) => {
      const own = selected.filter(
        (it) => it.contract === contract.address && system.kinds.includes(it.kind),
      );
      return own.length > 0 ? system.plan(own, contract, list) : [];
    }),
  );
}

/** The right, and those that can only be ended with it. */
export function inseparableFrom(list: RightsList, right: Right): Right[] {
  const isHeld = right.kind === 'delegation' && right.grantor !== list.account;
  return isHeld ? heldFromSameVault(list, right) : [right];
}

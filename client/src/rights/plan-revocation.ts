import type { Call } from '../chain/call.ts';
import { asRevocation, withSpamBound } from '../chain/gas.ts';
import { InputError } from '../errors/classes.ts';
import type { Right, RightsList, Signatures } from '../model/rights.ts';
import type { Step } from '../model/system.ts';
import { groupBy } from '../util/collections.ts';
import { systems } from './systems.ts';

/** The fewest transactions that end `rights`, in a safe order. It reads and sends nothing. */
export function planRevocation(
  list: RightsList,
  rights: readonly Right[],
  signatures: readonly Signatures[] = [],
): Step[] {
  const ids = new Set(rights.map((right) => right.id));
  // The list's own objects, so that a copy which was edited cannot steer a transaction.
  const selected = [...list.granted, ...list.held].filter((right) => ids.has(right.id));
  if (selected.length !== ids.size) throw new InputError('A selected right is not in the list.');
  const fixed = selected.find((right) => !right.revocable);
  if (fixed) throw new InputError(`${list.account} cannot end the right ${fixed.id}.`);
  const missing = withInseparable(list, selected).find((right) => !ids.has(right.id));
  if (missing) {
    throw new InputError(
      `A delegate gives up all its delegations from ${missing.grantor} at once. Select them all.`,
    );
  }

  const wanted = new Set(signatures.map((it) => it.id));
  const cancelling = cancellations(list).filter((step) => wanted.has(step.signatures?.id ?? ''));
  if (cancelling.length !== wanted.size) {
    throw new InputError('Some selected signatures are for no contract in the list.');
  }
  const inContract = groupBy(selected, (right) => right.contract);
  const revoking = systems.flatMap((system) =>
    list.contracts.flatMap((contract) => {
      const own = inContract.get(contract.address)?.filter((it) => system.kinds.includes(it.kind));
      return own?.length ? system.plan(own, contract, list) : [];
    }),
  );
  // Signatures go first, or one could be submitted between a revocation and its cancellation.
  return [...cancelling, ...revoking].map((step) => ({ ...step, call: withGas(list, step.call) }));
}

function withGas({ contracts }: RightsList, call: Call): Call {
  const isDoubtful = contracts.some((it) => it.unverified && it.address === call.contract);
  return isDoubtful ? withSpamBound(asRevocation(call)) : asRevocation(call);
}

/** Where the account may have signatures that no one has submitted yet. Each can be cancelled. */
export function unusedSignatures(list: RightsList): Signatures[] {
  return cancellations(list).flatMap((step) => step.signatures ?? []);
}

function cancellations(list: RightsList): Step[] {
  return list.contracts.flatMap((contract) =>
    systems.flatMap((system) => system.cancellations?.(contract, list) ?? []),
  );
}

/** The right, and those that can only be ended with it. */
export function inseparableFrom(list: RightsList, right: Right): Right[] {
  return withInseparable(list, [right]);
}

/** `revokeSelf` is a delegate's only call, and it ends all that it has from one vault. */
export function withInseparable(list: RightsList, rights: readonly Right[]): Right[] {
  const bundleOf = (right: Right) =>
    right.kind === 'delegation' && right.grantor !== list.account
      ? right.contract + right.grantor
      : undefined;
  const bundles = new Set(rights.map(bundleOf).filter(Boolean));
  return [
    ...rights.filter((right) => !bundleOf(right)),
    ...(bundles.size > 0 ? list.held.filter((right) => bundles.has(bundleOf(right))) : []),
  ];
}

import { callTo } from '../chain/call.ts';
import { IDelegateV2, IDelegationExtensions, IERC5639 } from '../generated/abis.ts';
import { chunks, groupBy } from '../util/collections.ts';
import { declares, isWhole, type Step } from '../model/system.ts';
import type { ContractInfo, Delegation, Right, RightsList } from '../model/rights.ts';
import { isDelegateXyzV2 } from './delegate-xyz.ts';
import { switching } from './delegate.ts';

/** Well within a transaction's 95,000 bytes and 32 million gas. */
const CALLS_AT_ONCE = 250;
const UNSEEN = 'This also ends any such delegation that was given since the list was read.';

export function plan(rights: Delegation[], registry: ContractInfo, list: RightsList): Step[] {
  const { address } = registry;
  const given = rights.filter((right) => right.grantor === list.account);
  const held = rights.filter((right) => right.grantor !== list.account);
  const renouncing = [...groupBy(held, (right) => right.grantor)].map(([vault, some]): Step => ({
    call: callTo(address, IERC5639, 'revokeSelf', [vault]),
    rights: some,
  }));
  const pack = (steps: Step[]) =>
    declares(registry, IDelegationExtensions) || isDelegateXyzV2(registry)
      ? chunks(steps, CALLS_AT_ONCE).map((it) => batch(it, registry))
      : steps;

  if (isDelegateXyzV2(registry)) return pack(given.map((right) => switchingOff(right, false)));
  // A wider call is used only where it saves a transaction.
  const exact = pack([...given.map((right) => switchingOff(right)), ...renouncing]);
  if (!isWhole(list, address)) return exact;
  const wide = pack([...widest(given, registry, list), ...renouncing]);
  return wide.length < exact.length ? wide : exact;
}

function widest(rights: Delegation[], { address }: ContractInfo, list: RightsList): Step[] {
  const listed = inRegistry(list.granted, address);
  if (rights.length > 0 && rights.length === listed.length) {
    return [{ call: callTo(address, IERC5639, 'revokeAllDelegates', []), rights, note: UNSEEN }];
  }
  const listedTo = groupBy(listed, (right) => right.holder);
  return [...groupBy(rights, (right) => right.holder)].flatMap(([delegate, some]) =>
    some.length > 1 && some.length === listedTo.get(delegate)?.length
      ? [
          {
            call: callTo(address, IERC5639, 'revokeDelegate', [delegate]),
            rights: some,
            note: UNSEEN,
          },
        ]
      : some.map((right) => switchingOff(right)),
  );
}

function switchingOff(right: Delegation, hasStandard = true): Step {
  return {
    call: switching({ ...right, delegate: right.holder }, false, hasStandard),
    rights: [right],
  };
}

function batch(steps: Step[], registry: ContractInfo): Step {
  const [only, second] = steps;
  if (only && !second) return only;
  const calls = steps.map((step) => step.call.data);
  return {
    // `batch` reaches only the standard's functions.
    call:
      declares(registry, IDelegateV2) || isDelegateXyzV2(registry)
        ? callTo(registry.address, IDelegateV2, 'multicall', [calls])
        : callTo(registry.address, IDelegationExtensions, 'batch', [calls]),
    rights: steps.flatMap((step) => step.rights),
    note: steps.find((step) => step.note)?.note,
  };
}

function inRegistry(rights: Right[], registry: string): Right[] {
  return rights.filter((right) => right.kind === 'delegation' && right.contract === registry);
}

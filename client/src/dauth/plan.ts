import { callTo, type Call } from '../chain/call.ts';
import { IDAuth, IDAuthBudgets, IDAuthLimits } from '../generated/abis.ts';
import type { ContractInfo, Grant, Right, RightsList } from '../model/rights.ts';
import { declares, type Step } from '../model/system.ts';
import { chunks, groupBy } from '../util/collections.ts';
import { canPassOn, idsAbove } from './budget-tree.ts';

/** Well within a transaction's 32 million gas. */
const GRANTEES_AT_ONCE = 200;

const APPROVALS_STAY = 'An approval that a grantee has set stays, and is listed by itself.';
const ALL_BELOW_ENDS =
  'Every budget that was passed on below ends too, even one passed since the list was read.';
const PARENT_STAYS =
  'A grantee that passed a budget on keeps its own, and can pass it on again until that is revoked too.';

export function plan(rights: Grant[], contract: ContractInfo, list: RightsList): Step[] {
  const { address } = contract;
  const { account } = list;
  const selected = new Set(rights.map((right) => right.id));
  const below = groupBy(
    [...list.granted, ...list.held].filter((right) => !selected.has(right.id)),
    (right) => idsAbove(right).findLast((id) => selected.has(id)),
  );
  const keepsParent = (right: Grant) =>
    idsAbove(right).length > 0 && !idsAbove(right).some((id) => selected.has(id));

  function step(call: Call, some: Grant[]): Step {
    const given = some.filter((right) => right.grantor === account);
    const notes = [
      given.some((right) => right.functions.some((it) => /approv/i.test(it))) && APPROVALS_STAY,
      given.some(keepsParent) && PARENT_STAYS,
      some.some(canPassOn) && ALL_BELOW_ENDS,
    ];
    const note = notes.filter(Boolean).join(' ');
    const alsoEnds = some.flatMap((right): Right[] => below.get(right.id) ?? []);
    return { call, rights: some, ...(note && { note }), ...(alsoEnds.length > 0 && { alsoEnds }) };
  }

  // Parents go first, or one could pass a budget on again to a grantee that was just revoked.
  const given = rights
    .filter((right) => right.grantor === account)
    .toSorted((a, b) => idsAbove(a).length - idsAbove(b).length);
  const others = rights.filter((right) => right.grantor !== account);
  const revoking = declares(contract, IDAuthLimits)
    ? chunks(given, GRANTEES_AT_ONCE).map((some) =>
        step(callTo(address, IDAuthLimits, 'revokeMany', [some.map((it) => it.holder)]), some),
      )
    : given.map((it) => step(callTo(address, IDAuth, 'revoke', [it.holder]), [it]));
  const takingBack = others
    .filter((it) => it.holder !== account)
    .map((it) =>
      step(callTo(address, IDAuthBudgets, 'revokePassedBudget', [it.grantor, it.holder]), [it]),
    );
  const renouncing = others
    .filter((it) => it.holder === account)
    .map((it) => step(callTo(address, IDAuthLimits, 'renounceGrant', [it.grantor]), [it]));
  return [...revoking, ...takingBack, ...renouncing];
}

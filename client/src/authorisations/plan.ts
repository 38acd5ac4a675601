import type { Address, Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { eventFilter } from '../chain/scan-logs.ts';
import {
  IAuthorisationExtensions,
  IERC927Management,
  IManagerRevocation,
} from '../generated/abis.ts';
import { declares, isWhole, type Step } from '../model/system.ts';
import type { Authorisation, ContractInfo, Manager, RightsList } from '../model/rights.ts';

type Kept = Authorisation | Manager;

function funcsOf(right: Kept): Hex[] {
  return right.kind === 'manager' ? right.funcs : [right.func];
}

/** A provider has no batch, so the only saving is `revokeAllCallers`, when everything is selected. */
export function plan(rights: Kept[], provider: ContractInfo, list: RightsList): Step[] {
  const canDismiss = (address: Address) =>
    list.contracts.some((it) => it.address === address && declares(it, IManagerRevocation));
  const managers = rights.filter(
    (right): right is Manager => right.kind === 'manager' && canDismiss(right.callee),
  );
  const own = managers.filter((manager) => manager.callee === provider.address);
  // After its right here has ended, so that it cannot grant there in between.
  const elsewhere = managers
    .filter((manager) => manager.callee !== provider.address)
    .map(dismissal);
  const rest = rights.filter((right) => !own.some((manager) => manager === right));
  const oneByOne = [...own.map(dismissal), ...rest.flatMap(revocations), ...elsewhere];

  const isKeptHere = (it: { contract: Address }) => it.contract === provider.address;
  const isAll =
    isWhole(list, provider.address) &&
    list.granted.filter((it) => isKeptHere(it) && 'callee' in it).length === rights.length;
  // Revoking any one manager also ends what other providers admitted on this one's word.
  const atOnce = [
    sweep(rights, provider.address, list.account),
    ...own.slice(0, 1).map(dismissal),
    ...elsewhere,
  ];
  return isAll && atOnce.length < oneByOne.length ? atOnce : oneByOne;
}

function dismissal(manager: Manager): Step {
  return {
    call: callTo(manager.callee, IManagerRevocation, 'revokeManager', [
      manager.grantor,
      manager.holder,
    ]),
    rights: [manager],
    note: 'This also ends all that the manager, or anyone it appointed, has authorised. It can end what other managers gave, if another provider admitted them or more than eight stand behind them.',
    always: true,
    proof: eventFilter(manager.callee, IManagerRevocation, 'RevokeManager', [
      manager.grantor,
      manager.holder,
    ]),
  };
}

function revocations(right: Kept): Step[] {
  return funcsOf(right).map((func) => ({
    call: callTo(right.contract, IERC927Management, 'revokeCaller', [
      right.grantor,
      right.holder,
      right.callee,
      func,
    ]),
    rights: [right],
  }));
}

function sweep(rights: Kept[], provider: Address, owner: Address): Step {
  return {
    call: callTo(provider, IAuthorisationExtensions, 'revokeAllCallers', [owner]),
    rights,
    note: 'This ends every authorisation in the provider, even one given since the list was read.',
    always: true,
    proof: eventFilter(provider, IAuthorisationExtensions, 'RevokeAllCallers', [owner]),
  };
}

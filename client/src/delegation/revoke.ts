import type { Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { sendRevocation, type Sender } from '../chain/send.ts';
import { IERC5639 } from '../generated/abis.ts';
import { switching, type DelegationTerms } from './delegate.ts';

/** Ends exactly this delegation, whatever its amount, and leaves any wider one. */
export async function revokeDelegation(client: Sender, terms: DelegationTerms) {
  return sendRevocation(client, switching(terms, false));
}

/** Ends all of the sender's delegations to one delegate. */
export async function revokeDelegate(
  client: Sender,
  { contract, delegate }: { contract: Address; delegate: Address },
) {
  return sendRevocation(client, callTo(contract, IERC5639, 'revokeDelegate', [delegate]));
}

export async function revokeAllDelegates(client: Sender, { contract }: { contract: Address }) {
  return sendRevocation(client, callTo(contract, IERC5639, 'revokeAllDelegates', []));
}

/** The delegate gives up all its delegations from one vault. */
export async function renounceDelegations(
  client: Sender,
  { contract, vault }: { contract: Address; vault: Address },
) {
  return sendRevocation(client, callTo(contract, IERC5639, 'revokeSelf', [vault]));
}

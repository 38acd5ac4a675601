import type { Address } from 'viem';
import { callTo, type Call } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { IDelegationExtensions, IERC5639 } from '../generated/abis.ts';
import { toSeconds, type End } from '../input/time.ts';
import { toFields, type Scope } from './scope.ts';

export interface DelegationTerms {
  /** The registry. */
  contract: Address;
  delegate: Address;
  scope: Scope;
}

/** Lets a delegate prove what the sender owns. With `'never'` it works on any ERC-5639 registry. */
export async function delegate(client: Sender, terms: DelegationTerms & { until: End }) {
  if (terms.until === 'never') return send(client, switching(terms, true));
  const { type_, contract_, tokenId } = toFields(terms.scope);
  const args = [type_, terms.delegate, contract_, tokenId, toSeconds(terms.until)] as const;
  return send(client, callTo(terms.contract, IDelegationExtensions, 'delegateUntil', args));
}

/** The standard's call that switches exactly this delegation on for good, or off. */
export function switching({ contract, delegate, scope }: DelegationTerms, value: boolean): Call {
  const { contract_, tokenId } = toFields(scope);
  switch (scope.type) {
    case 'wallet':
      return callTo(contract, IERC5639, 'delegateForAll', [delegate, value]);
    case 'contract':
      return callTo(contract, IERC5639, 'delegateForContract', [delegate, contract_, value]);
    case 'token':
      return callTo(contract, IERC5639, 'delegateForToken', [delegate, contract_, tokenId, value]);
  }
}

import { zeroAddress, type Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { IAuthorisationExtensions, IERC926, IERC927Management } from '../generated/abis.ts';
import { toSeconds, type End } from '../input/time.ts';
import { authorisationArguments, type AuthorisationTerms } from './terms.ts';

/** Chooses the sender's provider in an ERC-926 registry. That revokes nothing in the old one. */
export async function setProvider(
  client: Sender,
  { contract, provider }: { contract: Address; provider: Address | 'none' },
) {
  return send(
    client,
    callTo(contract, IERC926, 'setProvider', [provider === 'none' ? zeroAddress : provider]),
  );
}

/** Lets a caller call a callee's function for the owner. With the provider as callee, it makes a manager. */
export async function authoriseCaller(client: Sender, terms: AuthorisationTerms & { until: End }) {
  const args = authorisationArguments(client, terms);
  const call =
    terms.until === 'never'
      ? callTo(terms.contract, IERC927Management, 'authoriseCaller', args)
      : callTo(terms.contract, IAuthorisationExtensions, 'authoriseCallerUntil', [
          ...args,
          toSeconds(terms.until),
        ]);
  return send(client, call);
}

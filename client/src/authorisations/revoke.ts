import type { Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { sendRevocation, type Sender } from '../chain/send.ts';
import {
  IAuthorisationExtensions,
  IERC927Management,
  IManagerRevocation,
} from '../generated/abis.ts';
import { authorisationArguments, ownerOf, type AuthorisationTerms, type Owned } from './terms.ts';

/** Ends the authorisation for exactly this `func`. */
export async function revokeCaller(client: Sender, terms: AuthorisationTerms) {
  return sendRevocation(
    client,
    callTo(
      terms.contract,
      IERC927Management,
      'revokeCaller',
      authorisationArguments(client, terms),
    ),
  );
}

export async function revokeAllCallers(client: Sender, terms: Owned) {
  return sendRevocation(
    client,
    callTo(terms.contract, IAuthorisationExtensions, 'revokeAllCallers', [ownerOf(client, terms)]),
  );
}

/** Ends a manager's rights, and all that it or anyone it appointed has granted. */
export async function revokeManager(client: Sender, terms: Owned & { manager: Address }) {
  return sendRevocation(
    client,
    callTo(terms.contract, IManagerRevocation, 'revokeManager', [
      ownerOf(client, terms),
      terms.manager,
    ]),
  );
}

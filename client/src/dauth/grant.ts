import type { Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { IDAuth, IDAuthLimits } from '../generated/abis.ts';
import {
  grantArguments,
  limitedGrantArguments,
  type GrantTerms,
  type LimitedGrantTerms,
} from './terms.ts';

/** Lets the grantee call functions for the sender, with no spending limit. */
export async function grant(client: Sender, terms: GrantTerms) {
  return send(client, callTo(terms.contract, IDAuth, 'grant', grantArguments(terms)));
}

/** Lets the grantee spend so much in each period. */
export async function grantLimited(client: Sender, terms: LimitedGrantTerms) {
  return send(
    client,
    callTo(terms.contract, IDAuthLimits, 'grantLimited', limitedGrantArguments(terms)),
  );
}

/** `grantLimited`, only if nothing was spent or changed since the limit's `stamp` was read. */
export async function replaceLimit(client: Sender, terms: LimitedGrantTerms & { stamp: Hex }) {
  const args = [...limitedGrantArguments(terms), terms.stamp] as const;
  return send(client, callTo(terms.contract, IDAuthLimits, 'replaceLimit', args));
}

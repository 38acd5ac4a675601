import { callTo } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { IKeyring, IKeys } from '../generated/abis.ts';
import { toSeconds, type Time } from '../input/time.ts';
import { keyArguments, type KeyTerms } from './terms.ts';

/** A keyring's administrator gives a key, in place of any that the recipient holds. */
export async function grantKey(client: Sender, terms: KeyTerms & { from?: Time }) {
  const args = keyArguments(terms);
  const call =
    terms.from === undefined
      ? callTo(terms.contract, IKeyring, 'grantKey', args)
      : callTo(terms.contract, IKeyring, 'grantKeyStarting', [...args, toSeconds(terms.from)]);
  return send(client, call);
}

/** Passes on a part of the sender's key. The sender cannot take it back. */
export async function assignKey(client: Sender, terms: KeyTerms) {
  return send(client, callTo(terms.contract, IKeys, 'assignKey', keyArguments(terms)));
}

export async function assignFullKey(
  client: Sender,
  { contract, lock, to }: Pick<KeyTerms, 'contract' | 'lock' | 'to'>,
) {
  return send(client, callTo(contract, IKeys, 'assignFullKey', [lock, to]));
}

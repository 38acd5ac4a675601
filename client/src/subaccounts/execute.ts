import { isHex, type Address, type Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { send, sendRevocation, type Sender } from '../chain/send.ts';
import { view } from '../chain/view.ts';
import { InputError } from '../errors/classes.ts';
import { ISubaccountCancellation, ISubaccountWallet } from '../generated/abis.ts';
import { toSeconds, type Time } from '../input/time.ts';
import { deployWalletIfNeeded, type RelayOptions } from '../signatures/deploy-wallet.ts';
import { sign } from '../signatures/typed-data.ts';
import { EXECUTE } from './messages.ts';

export interface ActionTerms {
  /** The sub-account wallet. */
  contract: Address;
  ident: Hex;
  /** Every identity that signs, in order. The default is `ident` alone. */
  idents?: readonly Hex[];
  target: Address;
  /** The action as a call, such as viem's `encodeFunctionData` gives. */
  data: Hex;
  deadline: Time;
}

export type SignedAction = Awaited<ReturnType<typeof signAction>>;

export async function signAction(client: Sender, terms: ActionTerms) {
  const { contract, ident, idents = [ident], target, data } = terms;
  if (!isHex(data) || data.length < 10) throw new InputError('`data` must start with a selector.');
  const deadline = toSeconds(terms.deadline);
  const [, nonce] = await view(client, contract, ISubaccountWallet, 'userOf', [ident]);
  const [action, payload]: [Hex, Hex] = [`0x${data.slice(2, 10)}`, `0x${data.slice(10)}`];
  return sign(client, EXECUTE, contract, {
    ident,
    idents,
    target,
    action,
    payload,
    nonce,
    deadline,
  });
}

/** Takes each identity's signature of one action, in any order. */
export async function relayAction(
  client: Sender,
  signed: readonly SignedAction[],
  options: RelayOptions = {},
) {
  const [first] = signed;
  if (!first) throw new InputError('An action needs at least one signature.');
  const { target, action, payload, idents, deadline } = first.message;
  const ordered = idents.map((ident) => {
    const own = signed.find((it) => it.message.ident.toLowerCase() === ident.toLowerCase());
    if (!own) throw new InputError(`The signature of the identity ${ident} is missing.`);
    return own;
  });
  const signatures = ordered.map((it) => it.signature);
  const call = callTo(first.contract, ISubaccountWallet, 'execute', [
    target,
    action,
    payload,
    idents,
    deadline,
    signatures,
  ]);
  for (const each of ordered) await deployWalletIfNeeded(client, EXECUTE, each, options);
  return send(client, call);
}

/** The identity's key voids every action and rotation that it has signed. */
export async function cancelIdentitySignatures(
  client: Sender,
  { contract, ident }: { contract: Address; ident: Hex },
) {
  return sendRevocation(
    client,
    callTo(contract, ISubaccountCancellation, 'cancelSignatures', [ident]),
  );
}

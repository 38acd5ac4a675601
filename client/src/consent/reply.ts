import type { Address } from 'viem';
import type { Sender } from '../chain/send.ts';
import { relayBudget, type SignedBudget } from '../dauth/budgets.ts';
import { relayLimitedGrant, type SignedLimitedGrant } from '../dauth/signed.ts';
import { InputError } from '../errors/classes.ts';
import { parseAddress } from '../input/address.ts';
import type { RelayOptions } from '../signatures/deploy-wallet.ts';
import { signedFromJson, signedToJson } from '../signatures/json.ts';
import { boundToChain, type SignedGrant } from './answer.ts';
import { checkRequest, type CheckedRequest, type GrantRequest } from './request.ts';

const ANSWERS = ['sent', 'pending', 'signed', 'declined'] as const;

/** What the way back says. Anyone can write such a link, so only `checkGrantRequest` is evidence. */
export interface GrantReply {
  answer: (typeof ANSWERS)[number];
  /** Who says so. A holder that declines is not named. */
  claimedAccount?: Address;
  /** There if the answer is `signed`, and a limited grant was asked for. */
  signed?: SignedLimitedGrant;
  /** There in its place if a budget was. */
  signedBudget?: SignedBudget;
}

export function signedReply(claimedAccount: Address, signed: SignedGrant): GrantReply {
  const field = isBudget(signed) ? { signedBudget: signed } : { signed };
  return { answer: 'signed', claimedAccount, ...field };
}

/** The way back, if the request has one. */
export function replyLink({ returnTo, state }: CheckedRequest, reply: GrantReply): URL | undefined {
  if (!returnTo) return undefined;
  const url = new URL(returnTo);
  const { answer, claimedAccount: account } = reply;
  const signed = reply.signedBudget ?? reply.signed;
  const fields = { answer, account, state, signed: signed && signedToJson(signed) };
  for (const [name, value] of Object.entries(fields)) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  return url;
}

/** Reads the URL by which the holder came back, or its path. It must be a reply to this request. */
export function parseGrantReply(link: string | URL, request: GrantRequest): GrantReply {
  const asked = checkRequest(request);
  const given = new URLSearchParams(/\?[^#]*/.exec(String(link).trim())?.[0]);
  const answer = ANSWERS.find((it) => it === given.get('answer'));
  if (!answer) throw new InputError('The link is no reply to a request.');
  if ((given.get('state') ?? undefined) !== asked.state) {
    throw new InputError("The reply's state is not the request's.");
  }
  if (answer === 'declined') return { answer };
  const claimedAccount = parseAddress(given.get('account') ?? '');
  if (claimedAccount !== (asked.account ?? claimedAccount)) {
    throw new InputError(`The reply is from ${claimedAccount}, and ${asked.account} was asked.`);
  }
  if (answer !== 'signed') return { answer, claimedAccount };
  const signed = signedFromJson<SignedGrant>(given.get('signed') ?? '');
  checkParties(signed, { ...asked, account: claimedAccount });
  return signedReply(claimedAccount, signed);
}

/** Submits the grant that the holder signed in reply to this request. */
export async function relayGrantReply(
  relayer: Sender,
  { request, reply }: { request: GrantRequest; reply: GrantReply },
  options: RelayOptions = {},
) {
  const [asked, signed] = [checkRequest(request), reply.signedBudget ?? reply.signed];
  if (!signed) throw new InputError('The reply has no signed grant.');
  checkParties(signed, asked);
  const client = boundToChain(relayer, asked.chainId);
  return isBudget(signed)
    ? relayBudget(client, signed, options)
    : relayLimitedGrant(client, signed, options);
}

function isBudget(signed: SignedGrant): signed is SignedBudget {
  return 'startAt' in signed.message;
}

/** Or a stranger could have the application pay for a call to any contract. */
function checkParties(signed: SignedGrant, asked: CheckedRequest) {
  const { contract, signer, message } = signed;
  const isAsked =
    contract === asked.contract &&
    parseAddress(message.grantee) === asked.grantee &&
    parseAddress(message.authorizer) === signer &&
    signer === (asked.account ?? signer);
  if (!isAsked) throw new InputError('The signed grant is for another contract or other accounts.');
  if (isBudget(signed) !== (asked.budget !== undefined)) {
    throw new InputError('The signed grant is of another kind than was asked for.');
  }
}

import { zeroAddress, type Address, type Client } from 'viem';
import { callTo } from '../chain/call.ts';
import { addressOf, send, sendRevocation, type Sender } from '../chain/send.ts';
import { view } from '../chain/view.ts';
import { explainError } from '../errors/explain.ts';
import { IDAuthBudgets, IDAuthLimits } from '../generated/abis.ts';
import { parseAddress } from '../input/address.ts';
import { toWhole } from '../input/numbers.ts';
import { toSeconds, type Time } from '../input/time.ts';
import { deployWalletIfNeeded, type RelayOptions } from '../signatures/deploy-wallet.ts';
import { messageType, sign } from '../signatures/typed-data.ts';
import { budgetArguments, budgetFields, type BudgetTerms } from './budget-terms.ts';

const BUDGET = messageType(
  'DAuth',
  'Budget',
  'address authorizer,address grantee,string invokes,uint256 startAt,uint256 expireAt,uint256 allowance,uint32 period,uint256 perCall,uint256 total,uint8 depth,bool anyRecipient,address[] recipients,uint256 nonce,uint256 deadline',
);

/** It replaces any grant before it, and ends all that was passed on from that one. */
export async function grantBudget(client: Sender, terms: BudgetTerms) {
  const args = budgetArguments(await budgetFields(client, terms));
  return send(client, callTo(terms.contract, IDAuthBudgets, 'grantBudget', args));
}

/** Gives a part of the budget that the sender has from `authorizer`. No term may be wider. */
export async function passBudget(client: Sender, terms: BudgetTerms & { authorizer: Address }) {
  const args = [terms.authorizer, ...budgetArguments(await budgetFields(client, terms))] as const;
  return send(client, callTo(terms.contract, IDAuthBudgets, 'passBudget', args));
}

/** Ends a budget that the sender has passed on, and all below it. */
export async function revokePassedBudget(
  client: Sender,
  { contract, authorizer, grantee }: { contract: Address; authorizer: Address; grantee: Address },
) {
  const call = callTo(contract, IDAuthBudgets, 'revokePassedBudget', [authorizer, grantee]);
  return sendRevocation(client, call);
}

/** From now on only `parent` can pass the sender a budget of this authorizer. */
export async function acceptBudgetsFrom(
  client: Sender,
  terms: { contract: Address; authorizer: Address; parent: Address | 'anyone' },
) {
  const args = [terms.authorizer, terms.parent === 'anyone' ? zeroAddress : terms.parent] as const;
  return send(client, callTo(terms.contract, IDAuthBudgets, 'acceptBudgetsFrom', args));
}

export interface Payment {
  contract: Address;
  authorizer: Address;
  grantee: Address;
  functionName: string;
  to: Address;
  amount: bigint;
}

/** Whether every level of a grant allows a payment now. It does not look at the balance. */
export async function previewPayment(
  client: Client,
  { contract, authorizer, grantee, functionName, to, amount }: Payment,
): Promise<{ isAllowed: boolean; problem: string | undefined }> {
  const [isAllowed, refusal] = await view(
    client,
    parseAddress(contract),
    IDAuthBudgets,
    'previewPayment',
    [
      parseAddress(authorizer),
      parseAddress(grantee),
      functionName,
      parseAddress(to),
      toWhole(amount, 'The amount'),
    ],
  );
  return { isAllowed, problem: isAllowed ? undefined : explainError(refusal) };
}

export type SignedBudget = Awaited<ReturnType<typeof signBudget>>;

/** Signs a budget with the current nonce, for anyone to relay through the second `deadline`. */
export async function signBudget(client: Sender, terms: BudgetTerms & { deadline: Time }) {
  const [authorizer, deadline] = [addressOf(client), toSeconds(terms.deadline)];
  const fields = await budgetFields(client, terms);
  const nonce = await view(client, terms.contract, IDAuthLimits, 'grantNonce', [
    authorizer,
    fields.grantee,
  ]);
  return sign(client, BUDGET, terms.contract, { authorizer, ...fields, nonce, deadline });
}

export async function relayBudget(
  client: Sender,
  signed: SignedBudget,
  options: RelayOptions = {},
) {
  const { contract, message, signature } = signed;
  const args = [message.authorizer, ...budgetArguments(message), message.deadline] as const;
  const call = callTo(contract, IDAuthBudgets, 'grantBudgetBySignature', [...args, signature]);
  await deployWalletIfNeeded(client, BUDGET, signed, options);
  return send(client, call);
}

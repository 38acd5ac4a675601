import { erc20Abi, erc721Abi, toFunctionSelector, type Address, type Hex } from 'viem';
import { ANY_FUNCTION, mayGrant } from '../authorisations/managing.ts';
import { rightsName } from '../delegation/scope.ts';
import { ADMIN_LOCK } from '../keys/terms.ts';
import { dangerOf } from './danger.ts';
import type { Delegation, Grant, Key, Right, RightsList } from '../model/rights.ts';
import { roleName } from '../text/role-names.ts';
import { count, formatAmount, formatList, formatPeriod, formatTime } from '../text/format.ts';
import { plainText } from '../text/plain.ts';

/** A piece of a sentence. A name is a stranger's text, and only comes with its address. */
export type Part = string | { address: Address; name?: string } | { hex: Hex };

type Context = Pick<RightsList, 'account' | 'contracts' | 'roleNames'>;

const UNVERIFIED = ' Only the contract says so, and it may be spam.';

const KNOWN_FUNCTIONS = new Map(
  [...erc20Abi, ...erc721Abi]
    .filter((item) => item.type === 'function')
    .map((item) => [toFunctionSelector(item), item.name]),
);

/** A right as plain sentences: who may do what, with which limit, and until when. */
export function describeRight(right: Right, list: Context): string {
  const text = (part: Part) => {
    if (typeof part === 'string') return part;
    if ('hex' in part) return part.hex;
    return part.name ? `"${part.name}" at ${part.address}` : part.address;
  };
  return describeRightInParts(right, list).map(text).join('');
}

/** `describeRight`, for a page that sets addresses and names apart. */
export function describeRightInParts(right: Right, context: Context): Part[] {
  // Or a thief's contract could put a trusted name on a real right, by sending a token.
  const contracts = context.contracts.filter(
    (it) => !it.unverified || it.address === right.contract,
  );
  const list = { ...context, contracts };
  const holder = right.holder === list.account ? 'This account' : named(right.holder, list);
  const end = right.endsAt === 'never' ? ', with no end.' : `, until ${formatTime(right.endsAt)}.`;
  const lapse = right.lapsed
    ? [" By this device's clock it has ended, but no block shows that yet."]
    : [];
  return [
    holder,
    ...power(right, list),
    end,
    ...remarks(right, list),
    ...lapse,
    ...(right.unverified ? [UNVERIFIED] : []),
  ];
}

/** An address, with the name and symbol that it gives itself if it is one of the list's contracts. */
export function named(address: Address, list: Context): Part {
  const { name, symbol } = list.contracts.find((it) => it.address === address) ?? {};
  return { address, name: name && symbol ? `${name} (${symbol})` : (name ?? symbol) };
}

function power(right: Right, list: Context): Part[] {
  const contract = named(right.contract, list);
  const grantor =
    !right.grantor || right.grantor === list.account ? 'this account' : named(right.grantor, list);
  switch (right.kind) {
    case 'grant': {
      const functions = formatList(right.functions.map((name) => plainText(name)));
      return [` may call ${functions} on `, contract, ' for ', grantor, limitOf(right, list)];
    }
    case 'allowance': {
      const amount = dangerOf(right).unlimited
        ? 'any amount'
        : amountOf(right.amount, right.contract, list);
      return [` may spend ${amount} of `, contract, ' from ', grantor];
    }
    case 'operator':
      return [' may move every token of ', contract, ' from ', grantor];
    case 'token-approval':
      return [` may move token ${right.tokenId} of `, contract, ' from ', grantor];
    case 'authorisation':
      return [
        ' may call ',
        ...functionName(right.func),
        ' on ',
        named(right.callee, list),
        ' for ',
        grantor,
        ', with no spending limit',
      ];
    case 'manager': {
      const what = right.funcs.some(mayGrant)
        ? ' may authorise anyone to do anything for '
        : ' may revoke the authorisations of ';
      return [what, grantor, ', as a manager in ', named(right.callee, list)];
    }
    case 'delegation':
      return [' may prove that ', grantor, ' owns ', ...scopeOf(right, list), ...purposeOf(right)];
    case 'key':
      return keyTerms(right, contract);
    case 'role':
      return [
        ' has the role ',
        roleName(right.role, list.roleNames) ?? { hex: right.role },
        ' in ',
        contract,
        `, ${usesOf(right)}`,
      ];
    case 'handover':
      return [
        ' may take over from ',
        grantor,
        right.office === 'roles'
          ? ' as the default administrator of '
          : ' as the administrator of the callable functions of ',
        contract,
        right.startsAt ? `, from ${formatTime(right.startsAt)}` : ', at once',
      ];
    case 'identity':
      return [' signs for the sub-account ', { hex: right.ident }, ' in ', contract];
  }
}

function remarks(right: Right, list: Context): Part[] {
  if ('standing' in right && right.standing === 'suspended') {
    return [
      ' It is suspended, and applies again if its owner returns to the provider ',
      named(right.contract, list),
      '.',
    ];
  }
  if (right.kind === 'delegation') return [' That is no right to move anything.'];
  return right.kind === 'grant' ? [...switchesOf(right), ...remainderOf(right, list)] : [];
}

function switchesOf({ switchedOff }: Grant): string[] {
  if (!switchedOff) return [];
  const names = formatList(switchedOff.map((name) => plainText(name)));
  return [
    ` It cannot call ${names} for now, but can again if the contract's administrator switches that back on.`,
  ];
}

function remainderOf(right: Grant, list: Context): string[] {
  if (!right.limit) return [];
  const { remaining, nextRefill } = right.limit;
  const refill = nextRefill ? `, and is refilled on ${formatTime(nextRefill)}` : '';
  return [` It has ${amountOf(remaining, right.contract, list)} left${refill}.`];
}

function limitOf({ limit, contract }: Grant, list: Context): string {
  if (!limit) return ', with no spending limit';
  const period = limit.period ? `every ${formatPeriod(limit.period)}` : 'in all';
  return `, spending at most ${amountOf(limit.allowance, contract, list)} ${period}`;
}

function amountOf(amount: bigint, token: Address, list: Context): string {
  return formatAmount(amount, list.contracts.find((it) => it.address === token)?.decimals);
}

function functionName(func: Hex): Part[] {
  if (func === ANY_FUNCTION) return ['every function'];
  const name = KNOWN_FUNCTIONS.get(func);
  return name ? [name] : ['the function ', { hex: func }];
}

function scopeOf({ scope }: Delegation, list: Context): Part[] {
  if (scope.type === 'wallet') return ['all that is in its wallet'];
  const contract = named(scope.contract, list);
  switch (scope.type) {
    case 'contract':
      return ['its holdings in ', contract];
    case 'token':
      return [`token ${scope.tokenId} of `, contract];
    case 'erc20':
      return [`up to ${amountOf(scope.amount, scope.contract, list)} of `, contract];
    case 'erc1155':
      return [`up to ${count(scope.amount, 'unit')} of token ${scope.tokenId} of `, contract];
  }
}

function purposeOf({ rights }: Delegation): Part[] {
  if (!rights) return [];
  const name = rightsName(rights);
  return [', only for the purpose ', name ? `"${name}"` : { hex: rights }];
}

function usesOf({ uses }: Pick<Key, 'uses'>): string {
  return uses === 'unlimited' ? 'for any number of uses' : `for ${count(uses, 'use')}`;
}

function keyTerms({ lock, uses, assignable, startsAt }: Key, contract: Part): Part[] {
  const which: Part[] = lock === ADMIN_LOCK ? ['the admin lock'] : ['the lock ', { hex: lock }];
  const terms = [
    usesOf({ uses }),
    ...(assignable ? ['which it may pass on'] : []),
    ...(startsAt ? [`from ${formatTime(startsAt)}`] : []),
  ];
  return [' holds a key to ', ...which, ' of ', contract, `, ${terms.join(', ')}`];
}

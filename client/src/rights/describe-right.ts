import { erc20Abi, erc721Abi, maxUint256, toFunctionSelector, type Address, type Hex } from 'viem';
import { ANY_FUNCTION, mayGrant } from '../authorisations/managing.ts';
import { fromCap } from '../dauth/budget-terms.ts';
import { rightsName } from '../delegation/scope.ts';
import { ADMIN_LOCK } from '../keys/terms.ts';
import { dangerOf } from './danger.ts';
import type { Budget, Delegation, Grant, Key, Right, RightsList, Role } from '../model/rights.ts';
import { roleName } from '../text/role-names.ts';
import {
  count,
  formatAmount,
  formatDuration,
  formatList,
  formatPeriod,
  formatTime,
} from '../text/format.ts';
import { plainText } from '../text/plain.ts';

/** A piece of a sentence. A name is a stranger's text, and only comes with its address. */
export type Part = string | { address: Address; name?: string } | { hex: Hex };

type Context = Pick<RightsList, 'account' | 'contracts' | 'roleNames'>;

export const UNVERIFIED = ' Only the contract says so, and it may be spam.';

const KNOWN_FUNCTIONS = new Map(
  [...erc20Abi, ...erc721Abi]
    .filter((item) => item.type === 'function')
    .map((item) => [toFunctionSelector(item), item.name]),
);

/** A right as plain sentences: who may do what, with which limit, and until when. */
export function describeRight(right: Right, list: Context): string {
  return textOf(describeRightInParts(right, list));
}

export function textOf(parts: Part[]): string {
  const text = (part: Part) => {
    if (typeof part === 'string') return part;
    if ('hex' in part) return part.hex;
    return part.name ? `"${part.name}" at ${part.address}` : part.address;
  };
  return parts.map(text).join('');
}

/** `describeRight`, for a page that sets addresses and names apart. */
export function describeRightInParts(right: Right, context: Context): Part[] {
  const list = withTrustedNames(context, right.contract);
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

/** Or a thief's contract could put a trusted name on a real right, by sending a token. */
export function withTrustedNames<T extends Pick<Context, 'contracts'>>(list: T, own: Address): T {
  return {
    ...list,
    contracts: list.contracts.filter((it) => !it.unverified || it.address === own),
  };
}

/** "a, b and c", of items that have parts. */
export function listed(items: Part[][], last = ' and '): Part[] {
  return items.flatMap((item, index) =>
    index === 0 ? item : [index < items.length - 1 ? ', ' : last, ...item],
  );
}

export function namedRole(role: Hex, { roleNames }: Pick<Context, 'roleNames'>): Part {
  return roleName(role, roleNames) ?? { hex: role };
}

/** An address, with the name and symbol that it gives itself if it is one of the list's contracts. */
export function named(address: Address, list: Pick<Context, 'contracts'>): Part {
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
      const limit = right.budget ? budgetTerms(right, right.budget, list) : [limitOf(right, list)];
      return [` may call ${functions} on `, contract, ' for ', grantor, ...limit];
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
        namedRole(right.role, list),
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
  if (right.kind === 'role') return delaysOf(right, list);
  if (right.kind !== 'grant') return [];
  const { budget } = right;
  return [
    ...switchesOf(right),
    ...(budget ? budgetRemarks(right, budget, list) : remainderOf(right, list)),
  ];
}

function delaysOf({ delay, guards }: Role, list: Context): Part[] {
  const guarded = listed((guards ?? []).map((role) => [namedRole(role, list)]));
  return [
    ...(delay ? [` Its calls must be announced ${formatDuration(delay)} ahead.`] : []),
    ...(guards ? [' It can cancel what is announced under ', ...guarded, '.'] : []),
  ];
}

function budgetTerms({ limit, contract }: Grant, budget: Budget, list: Context): Part[] {
  const { perCall, total, recipients, startsAt } = budget;
  const caps = [
    [fromCap(limit?.allowance ?? maxUint256), spanOf(limit?.period)],
    [perCall, 'in one call'],
    [total, 'in its whole life'],
  ] as const;
  const amounts = caps.flatMap(([cap, span]) =>
    cap === 'unlimited' ? [] : `${amountOf(cap, contract, list)} ${span}`,
  );
  const payees: Part[] =
    recipients === 'anyone'
      ? ['anyone']
      : ['only ', ...listed(recipients.map((it) => [named(it, list)]))];
  return [
    `, under a budget ${amounts.length > 0 ? `of at most ${formatList(amounts)}` : 'with no cap'}, paying `,
    ...payees,
    `, from ${formatTime(startsAt)}`,
  ];
}

function budgetRemarks(right: Grant, budget: Budget, list: Context): Part[] {
  const { startsAt, totalLeft, depth, passedBy } = budget;
  const amount = (it: bigint) => amountOf(it, right.contract, list);
  const { remaining = maxUint256, nextRefill } = right.limit ?? {};
  const parents = passedBy.map((it) => [it === list.account ? 'this account' : named(it, list)]);
  const parts: Part[] = [];
  if (nextRefill === startsAt) parts.push(' It has not started yet.');
  // No refill adds to what the total bounds.
  else if (remaining === totalLeft) parts.push(` It has ${amount(remaining)} left.`);
  else if (remaining !== maxUint256) parts.push(...remainderOf(right, list));
  if (totalLeft !== 'unlimited') parts.push(` Its total has ${amount(totalLeft)} to go.`);
  if (depth > 0) parts.push(` It may pass a part on, up to ${count(depth, 'level')} down.`);
  if (parents.length > 0) {
    parts.push(
      ' It was passed on by ',
      ...parents.flatMap((it, index) => (index > 0 ? [', who has it from ', ...it] : it)),
    );
    parts.push(', and counts against every budget above it.');
  }
  return parts;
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
  return `, spending at most ${amountOf(limit.allowance, contract, list)} ${spanOf(limit.period)}`;
}

function spanOf(period: number | undefined): string {
  return period ? `every ${formatPeriod(period)}` : 'in all';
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

import { pad, toEventSelector, type Address, type Hex, type Log } from 'viem';
import type { System } from '../model/system.ts';
import { systems } from './systems.ts';

const GIVING =
  /^(Approval|AssignKey|Authorise|DAuthAdminTransferStarted|Delegate|Grant|RoleGranted)/;
const GIVERS = ['admin', 'authorizer', 'from', 'owner', 'sender', 'vault'];

/** The events that give a right, and which of `wordsOf` is the giver. */
const GIFTS = new Map(
  systems.flatMap((system) =>
    system.interfaces.flat().flatMap((item) => {
      if (item.type !== 'event' || !GIVING.test(item.name)) return [];
      const inputs = item.inputs.toSorted((a, b) => Number(!a.indexed) - Number(!b.indexed));
      const giver = inputs.findIndex((input) => GIVERS.includes(input.name ?? ''));
      const isApproval = item.name.startsWith('Approval');
      return giver < 0 ? [] : [[toEventSelector(item), { system, giver, isApproval }] as const];
    }),
  ),
);

export const wordOf = (address: Address) => pad(address).slice(2).toLowerCase();

/** An event's indexed arguments, and then the first of the others. */
export function wordsOf({ topics, data }: Log): string[] {
  const words = [...topics.slice(1), data.slice(0, 2 + 64 * 4)].map((it) => it.slice(2)).join('');
  return words.toLowerCase().match(/.{64}/g) ?? [];
}

export function systemOfGift(log: Log): System | undefined {
  return GIFTS.get(log.topics[0] as Hex)?.system;
}

/**
 * The events in which the account gave a right, the oldest first. `logs` have the newest first.
 * In an honest contract the first of these needs the account's transaction or its signature.
 */
export function giftsOf(account: Address, logs: Log[]): Log[] {
  const self = wordOf(account);
  const amounts = new Map<string, bigint>();
  return logs.toReversed().filter((log) => {
    const gift = GIFTS.get(log.topics[0] as Hex);
    const words = wordsOf(log);
    if (!gift || words[gift.giver] !== self) return false;
    if (!gift.isApproval) return true;
    const [, spender = '0', value = '0'] = words;
    const isOfOneToken = log.topics.length === 4;
    if (isOfOneToken) return BigInt(`0x${spender}`) !== 0n;
    // Many tokens log what is left at each `transferFrom`, even at a stranger's of nothing.
    const [pair, amount] = [log.topics.join(), BigInt(`0x${value}`)];
    const before = amounts.get(pair) ?? 0n;
    amounts.set(pair, amount);
    return amount > before;
  });
}

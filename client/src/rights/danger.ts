import type { Hex } from 'viem';
import { mayGrant } from '../authorisations/managing.ts';
import { ADMIN_LOCK } from '../keys/terms.ts';
import type { Announcement } from '../model/announcements.ts';
import type { Right } from '../model/rights.ts';
import { roleName } from '../text/role-names.ts';
import { groupBy } from '../util/collections.ts';

export interface Danger {
  level: 'critical' | 'high' | 'medium' | 'low';
  /** Its holder can give rights to others. */
  manages: boolean;
  /** Its holder can move assets, and no amount bounds that. */
  unlimited: boolean;
  permanent: boolean;
  /** It has no force until its owner returns to its provider, or its functions are switched on. */
  suspended: boolean;
}

/** An allowance this large is meant as "everything", even after some was spent. */
const BOUNDLESS = 2n ** 128n;
/** The narrowest type in which common tokens keep an allowance. */
const NARROWEST = 2n ** 96n - 1n;
const LEVELS = ['low', 'medium', 'high', 'critical'] as const;

export function dangerOf(right: Right): Danger {
  const manages = isManaging(right);
  const unlimited = isUnlimited(right);
  const permanent = right.endsAt === 'never';
  const suspended = isSuspended(right);
  const spends = ['grant', 'allowance', 'token-approval'].includes(right.kind);

  let level: Danger['level'] = 'low';
  if (manages || (unlimited && permanent)) level = 'critical';
  else if (unlimited) level = 'high';
  else if (spends || permanent) level = 'medium';
  if (suspended) level = manages ? 'high' : 'medium';
  return { level, manages, unlimited, permanent, suspended };
}

/** Sorts the most dangerous first, and what may be spam last. */
export function byDanger(a: Right, b: Right): number {
  const doubt = (right: Right) => Number(right.unverified ?? false);
  return doubt(a) - doubt(b) || rank(b) - rank(a) || a.id.localeCompare(b.id);
}

/**
 * What weakens the guard comes first, and then the soonest. But each sort of announcement has its
 * first before any has its second, so that a flood of one sort buries no other. A thief can make up
 * any number of roles, and so of sorts, so those about a role with no known name yield to the rest.
 */
export function inOrderOfUrgency(
  announcements: Announcement[],
  roleNames?: readonly string[],
): Announcement[] {
  const doubt = (it: Announcement) => Number(it.unverified ?? false);
  const isPlain = (it: Announcement) => Number(it.kind === 'call' && it.roles.length > 0);
  const sorted = announcements.toSorted(
    (a, b) => isPlain(a) - isPlain(b) || Number(a.readyAt - b.readyAt) || a.id.localeCompare(b.id),
  );
  const sortOf = (it: Announcement) =>
    [
      it.contract,
      it.kind === 'call' ? it.caller + it.data.slice(0, 10) : it.kind,
      rolesOf(it),
    ].join();
  const isNameless = (role: Hex) => roleName(role, roleNames) === undefined;
  return [...groupBy(sorted, sortOf).values()]
    .flatMap((alike) =>
      alike.map((it, turn) => ({ it, turn, nameless: Number(rolesOf(it).some(isNameless)) })),
    )
    .sort((a, b) => doubt(a.it) - doubt(b.it) || a.turn - b.turn || a.nameless - b.nameless)
    .map(({ it }) => it);
}

function rolesOf(it: Announcement): Hex[] {
  if (it.kind === 'call') return it.roles;
  return it.kind === 'delay' ? [it.role] : [];
}

function rank(right: Right): number {
  const { level, manages, unlimited, permanent } = dangerOf(right);
  return (
    LEVELS.indexOf(level) * 8 + Number(manages) * 4 + Number(unlimited) * 2 + Number(permanent)
  );
}

function isManaging(right: Right): boolean {
  if (right.kind === 'manager') return right.funcs.some(mayGrant);
  if (right.kind === 'role') return right.administers;
  return right.kind === 'handover' || (right.kind === 'key' && right.lock === ADMIN_LOCK);
}

function isUnlimited(right: Right): boolean {
  if (right.kind === 'grant') {
    const caps = [right.limit?.allowance, right.budget?.total];
    return caps.every((cap) => typeof cap !== 'bigint' || meansEverything(cap));
  }
  if (right.kind === 'allowance') return right.coversSupply || meansEverything(right.amount);
  return right.kind === 'operator' || right.kind === 'authorisation';
}

/** Or it is the largest number of some width, which is how a narrower token stores "everything". */
export function meansEverything(amount: bigint): boolean {
  return amount >= BOUNDLESS || (amount >= NARROWEST && (amount & (amount + 1n)) === 0n);
}

function isSuspended(right: Right): boolean {
  if (right.kind === 'grant') return right.switchedOff?.length === right.functions.length;
  return 'standing' in right && right.standing === 'suspended';
}

import {
  isAddressEqual,
  parseEventLogs,
  size,
  type Address,
  type Hex,
  type TransactionReceipt,
} from 'viem';
import { getBlock } from 'viem/actions';
import { callTo, type Call } from '../chain/call.ts';
import { asRevocation, withSpamBound } from '../chain/gas.ts';
import { addressOf, send, type Sender } from '../chain/send.ts';
import { view } from '../chain/view.ts';
import { InputError, StylusAuthError } from '../errors/classes.ts';
import {
  IAccessControl,
  IAccessControlDefaultAdminRules,
  IDelayedRoles,
} from '../generated/abis.ts';
import { parseAddress } from '../input/address.ts';
import type { AnnouncedCall, Announcement } from '../model/announcements.ts';
import { DEFAULT_ADMIN_ROLE } from '../text/role-names.ts';

interface Where {
  contract: Address;
  /** Bounds the gas, since a false announcement can be bait for a costly cancellation. */
  unverified?: boolean;
}

/**
 * Cancelling one call takes its bytes, which a thief can pad. Arbitrum takes a transaction of 95,000
 * bytes, and an unverified contract gets only so much gas.
 */
const MAX_BYTES = { verified: 90_000, unverified: 16_000 };

/** An `Announcement`, or what `announce` returned. */
export type Cancellable =
  | Exclude<Announcement, AnnouncedCall>
  | (Where & Pick<AnnouncedCall, 'kind' | 'caller' | 'data' | 'nonce'>);

/** For a guardian or a default administrator, and for the caller of a call. */
export async function cancelAnnouncement(client: Sender, announcement: Cancellable) {
  const receipt = await cancel(client, announcement, cancellationOf(announcement));
  if (!(await cameTooLate(client, announcement, receipt))) return receipt;
  throw new StylusAuthError(
    `The transaction ${receipt.transactionHash} cancelled a later announcement. The one that was meant may have taken effect.`,
  );
}

/** A cancellation names no nonce, so it also succeeds on what was announced in this one's place. */
async function cameTooLate(
  client: Sender,
  it: Cancellable,
  { logs, blockHash }: TransactionReceipt,
) {
  if (it.kind === 'call') {
    const cancelled = parseEventLogs({ abi: IDelayedRoles, eventName: 'OperationCanceled', logs });
    return !cancelled.some((log) => log.args.nonce === it.nonce);
  }
  if ((await getBlock(client, { blockHash })).timestamp < it.readyAt) return false;
  if (it.kind === 'admin-delay') return true;
  if (it.kind === 'delay') {
    const [delay] = await view(client, it.contract, IDelayedRoles, 'getRoleDelay', [it.role]);
    return delay < it.delay;
  }
  const admin = await view(
    client,
    it.contract,
    IAccessControlDefaultAdminRules,
    'defaultAdmin',
    [],
  );
  return admin === it.successor;
}

/**
 * Cancels all that `caller` has announced under these roles, listed or not. It leaves out the roles
 * that the sender does not guard, and returns the others with the receipt. `endsRemovals` is false
 * for a guardian, whose call leaves those that remove a guardian.
 */
export async function cancelAllAnnouncements(
  client: Sender,
  terms: Where & { caller: Address; roles: readonly Hex[] },
) {
  const [contract, caller] = [parseAddress(terms.contract), parseAddress(terms.caller)];
  const named = [...new Set(terms.roles)];
  const has = (role: Hex) =>
    view(client, contract, IAccessControl, 'hasRole', [role, addressOf(client)]);
  const guards = async (role: Hex) =>
    has(await view(client, contract, IDelayedRoles, 'getRoleGuardian', [role]));
  const endsRemovals = caller === addressOf(client) || (await has(DEFAULT_ADMIN_ROLE));
  const answers = endsRemovals ? [] : await Promise.all(named.map(guards));
  // With none of them, the contract gives the reason.
  const roles = answers.includes(true) ? named.filter((_, index) => answers[index]) : named;
  const call = callTo(contract, IDelayedRoles, 'cancelAll', [caller, roles]);
  return { roles, endsRemovals, receipt: await cancel(client, terms, call) };
}

function cancellationOf(it: Cancellable): Call {
  switch (it.kind) {
    case 'call':
      if (size(it.data) > MAX_BYTES[it.unverified ? 'unverified' : 'verified']) {
        throw new InputError(
          'This call is too long to cancel on its own. Cancel every call of its caller instead.',
        );
      }
      return callTo(it.contract, IDelayedRoles, 'cancel', [it.caller, it.contract, it.data]);
    case 'delay':
      return callTo(it.contract, IDelayedRoles, 'cancelRoleDelayChange', [it.role]);
    case 'admin':
      return callTo(it.contract, IAccessControlDefaultAdminRules, 'cancelDefaultAdminTransfer', []);
    case 'admin-delay':
      return callTo(it.contract, IAccessControlDefaultAdminRules, 'rollbackDefaultAdminDelay', []);
    default:
      throw new InputError('That is no announcement. Take one from `announce` or from a list.');
  }
}

/** Some of these calls succeed when there is nothing left to cancel, and then log nothing. */
async function cancel(client: Sender, { unverified }: Where, call: Call) {
  const receipt = await send(
    client,
    unverified ? withSpamBound(asRevocation(call)) : asRevocation(call),
  );
  if (receipt.logs.some((log) => isAddressEqual(log.address, call.contract))) return receipt;
  throw new StylusAuthError(
    `The transaction ${receipt.transactionHash} cancelled nothing. What was announced may already have taken effect.`,
  );
}

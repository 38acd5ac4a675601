import {
  decodeAbiParameters,
  encodeFunctionData,
  parseAbi,
  size,
  stringify,
  toFunctionSelector,
  zeroAddress,
  zeroHash,
  type Abi,
  type AbiFunction,
  type AbiParameter,
  type Address,
  type Hex,
} from 'viem';
import {
  IAccessControl,
  IAccessControlDefaultAdminRules,
  IDelayedRoles,
  IRoleHierarchy,
  IRoleTerms,
} from '../generated/abis.ts';
import type { AnnouncedCall, Announcement } from '../model/announcements.ts';
import type { RightsList } from '../model/rights.ts';
import { count, formatAmount, formatDuration, formatNumber, formatTime } from '../text/format.ts';
import { plainText } from '../text/plain.ts';
import {
  listed,
  named,
  namedRole,
  textOf,
  UNVERIFIED,
  withTrustedNames,
  type Part,
} from './describe-right.ts';

/** `abi` is your contract's, for its own functions. */
type Context = Pick<RightsList, 'contracts' | 'roleNames'> & { abi?: Abi };

/** What hosts commonly put behind a role. */
const COMMON = parseAbi([
  'function mint(address to, uint256 value)',
  'function mint(address to, uint256 value, address authorizer)',
  'function burn(uint256 value)',
  'function burn(address from, uint256 value)',
  'function burnFrom(address from, uint256 value)',
  'function pause()',
  'function unpause()',
  'function transferOwnership(address newOwner)',
  'function upgradeToAndCall(address newImplementation, bytes data)',
]);
const KNOWN: Abi = [
  IAccessControl,
  IAccessControlDefaultAdminRules,
  IDelayedRoles,
  IRoleHierarchy,
  IRoleTerms,
  COMMON,
].flat();
const SET_GUARDIAN = toFunctionSelector('setRoleGuardian(bytes32,bytes32)');
const MAX_TEXT = 200;

export interface DecodedCall {
  function: AbiFunction;
  args: readonly unknown[];
  /** How many bytes follow the arguments. Most contracts ignore them. */
  extraBytes: number;
}

/** `undefined` unless the bytes start with a call to a function of `abi`, or to a well-known one. */
export function decodeAnnouncedCall({ data }: { data: Hex }, abi?: Abi): DecodedCall | undefined {
  const item = functionOf(data, abi);
  if (!item) return undefined;
  try {
    const args =
      item.inputs.length > 0 ? decodeAbiParameters(item.inputs, `0x${data.slice(10)}`) : [];
    // In any other encoding they could mean something else to the contract than is shown.
    const standard = encodeFunctionData({ abi: [item], args });
    if (!data.startsWith(standard)) return undefined;
    return { function: item, args, extraBytes: size(data) - size(standard) };
  } catch {
    return undefined;
  }
}

function functionOf(data: Hex, abi: Abi = []): AbiFunction | undefined {
  return [...abi, ...KNOWN].find(
    (it): it is AbiFunction => it.type === 'function' && data.startsWith(toFunctionSelector(it)),
  );
}

/** An announcement as plain sentences: what may happen, from when, and who can cancel it. */
export function describeAnnouncement(announcement: Announcement, list: Context): string {
  return textOf(describeAnnouncementInParts(announcement, list));
}

/** `describeAnnouncement`, for a page that sets addresses and names apart. */
export function describeAnnouncementInParts(it: Announcement, context: Context): Part[] {
  const list = withTrustedNames(context, it.contract);
  const end = it.kind === 'call' ? `, until ${formatTime(it.endsAt)}` : '';
  const cancellers: Part[][] = [
    ...it.guardians.map((role) => ['a holder of ', namedRole(role, list)]),
    ...(it.kind === 'call' ? [['its caller']] : []),
    ['the default administrator'],
  ];
  return [
    ...effectOf(it, list),
    ' in ',
    named(it.contract, list),
    `, from ${formatTime(it.readyAt)}${end}.`,
    it.guardians.length > 0 ? ' It can be cancelled by ' : ' No guardian can cancel it, only ',
    ...listed(cancellers, ' or '),
    it.kind === 'delay' ? `, until ${formatTime(it.endsAt)}.` : '.',
    ...(it.unverified ? [UNVERIFIED] : []),
  ];
}

function effectOf(it: Announcement, list: Context): Part[] {
  const change = ({ delay, newDelay }: { delay: number; newDelay: number }) =>
    ` ${newDelay > delay ? 'rises' : 'falls'} from ${formatDuration(delay)} to ${newDelay ? formatDuration(newDelay) : 'none'}`;
  switch (it.kind) {
    case 'call':
      return [named(it.caller, list), ' may ', ...actionOf(it, list)];
    case 'delay':
      return ['The delay of ', namedRole(it.role, list), change(it)];
    case 'admin':
      return it.successor === zeroAddress
        ? ['The default administrator may give up its role for good']
        : [named(it.successor, list), ' may take over as the default administrator'];
    case 'admin-delay':
      return ["The delay of the default administrator's hand-over", change(it)];
  }
}

function actionOf(call: AnnouncedCall, list: Context): Part[] {
  const decoded = decodeAnnouncedCall(call, list.abi);
  if (!decoded) {
    const known = functionOf(call.data, list.abi);
    const name = known ? plainText(known.name) : { hex: call.data.slice(0, 10) as Hex };
    return ['make a call that could not be decoded, to the function ', name];
  }
  const extra = decoded.extraBytes > 0 ? `, followed by ${count(decoded.extraBytes, 'byte')},` : '';
  return [...decodedAction(call, decoded, list), extra];
}

function decodedAction(call: AnnouncedCall, decoded: DecodedCall, list: Context): Part[] {
  const { name, inputs } = decoded.function;
  if (call.data.startsWith(SET_GUARDIAN)) {
    const [role, guardian] = decoded.args as [Hex, Hex];
    return guardian === zeroHash
      ? ['remove the guardian of ', namedRole(role, list)]
      : ['change the guardian of ', namedRole(role, list), ' to ', namedRole(guardian, list)];
  }
  const isCommon = (COMMON as Abi).includes(decoded.function);
  const decimals = isCommon
    ? list.contracts.find((it) => it.address === call.contract)?.decimals
    : undefined;
  const args = inputs.map((input, index) => [
    input.name ? `${plainText(input.name)}: ` : '',
    valueOf(input, decoded.args[index], decimals, list),
  ]);
  return [`call ${plainText(name)}(`, ...listed(args, ', '), ')'];
}

export function isChangeOfGuardian(it: Announcement): boolean {
  return it.kind === 'call' && (it.roles.length === 0 || it.data.startsWith(SET_GUARDIAN));
}

function valueOf(
  { type, name = '' }: AbiParameter,
  value: unknown,
  decimals: number | undefined,
  list: Context,
): Part {
  if (type === 'address') return named(value as Address, list);
  if (type === 'bytes32' && /role$/i.test(name)) return namedRole(value as Hex, list);
  if (/^bytes\d*$/.test(type)) return { hex: value as Hex };
  if (typeof value === 'bigint' && decimals !== undefined) return formatAmount(value, decimals);
  return typeof value === 'bigint' ? formatNumber(value) : plainText(stringify(value), MAX_TEXT);
}

import {
  isAddressEqual,
  isHex,
  parseEventLogs,
  zeroHash,
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type Hex,
} from 'viem';
import { callTo, type Call } from '../chain/call.ts';
import { addressOf, send, type Sender } from '../chain/send.ts';
import { InputError, StylusAuthError } from '../errors/classes.ts';
import { IDelayedRoles } from '../generated/abis.ts';
import { parseAddress } from '../input/address.ts';
import { toDuration, toSeconds, type Time } from '../input/time.ts';
import { DEFAULT_ADMIN_ROLE } from '../text/role-names.ts';

type Writing = 'nonpayable' | 'payable';

/** A call to announce: by its function and arguments, or by its very bytes. */
export type CallToAnnounce<abi extends Abi, name extends ContractFunctionName<abi, Writing>> = {
  contract: Address;
  /** The first second at which it is to work. The default is the earliest that the delay allows. */
  from?: Time;
} & (
  { abi: abi; functionName: name; args: ContractFunctionArgs<abi, Writing, name> } | { data: Hex }
);

/** Announces a call of the sender's. The result serves `callAsAnnounced` and `cancelAnnouncement`. */
export async function announce<
  const abi extends Abi,
  name extends ContractFunctionName<abi, Writing>,
>(client: Sender, call: CallToAnnounce<abi, name>) {
  const contract = parseAddress(call.contract);
  const { data } =
    'data' in call ? rawCall(call) : callTo(contract, call.abi, call.functionName, call.args);
  const when = call.from === undefined ? 0 : Number(toSeconds(call.from));
  const receipt = await send(
    client,
    callTo(contract, IDelayedRoles, 'schedule', [contract, data, when]),
  );
  const log = parseEventLogs({
    abi: IDelayedRoles,
    eventName: 'OperationScheduled',
    logs: receipt.logs,
  }).find((it) => isAddressEqual(it.address, contract) && it.args.data === data.toLowerCase());
  if (!log) {
    throw new StylusAuthError(`The transaction ${receipt.transactionHash} announced nothing.`);
  }
  const { operationId, nonce, schedule } = log.args;
  const caller = addressOf(client);
  return {
    kind: 'call' as const,
    contract,
    caller,
    data,
    operationId,
    nonce,
    readyAt: BigInt(schedule),
    receipt,
  };
}

/** Makes the call, with the bytes that were announced. */
export async function callAsAnnounced(client: Sender, call: { contract: Address; data: Hex }) {
  return send(client, rawCall(call));
}

function rawCall({ contract, data }: { contract: Address; data: Hex }): Call {
  if (!isHex(data) || data.length < 10 || data.length % 2 !== 0) {
    throw new InputError("`data` is a call's bytes in hex, and starts with its selector.");
  }
  return {
    contract: parseAddress(contract),
    functionName: data.slice(0, 10),
    data,
    returnsBool: false,
  };
}

/** A longer delay holds at once, and a shorter one only after a wait. */
export async function setRoleDelay(
  client: Sender,
  { contract, role, seconds }: { contract: Address; role: Hex; seconds: number },
) {
  const delay = toDuration(seconds, 'The delay', 0n);
  return send(client, callTo(contract, IDelayedRoles, 'setRoleDelay', [role, delay]));
}

/** Lets the holders of `guardian` cancel the role's calls. To replace one, announce this first. */
export async function setRoleGuardian(
  client: Sender,
  { contract, role, guardian }: { contract: Address; role: Hex; guardian: Hex | 'none' },
) {
  // The contract reads that id as "no guardian".
  if (guardian === DEFAULT_ADMIN_ROLE) {
    throw new InputError(
      "The default administrator can always cancel. For no guardian, write 'none'.",
    );
  }
  const args = [role, guardian === 'none' ? zeroHash : guardian] as const;
  return send(client, callTo(contract, IDelayedRoles, 'setRoleGuardian', args));
}

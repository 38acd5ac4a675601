import {
  encodeFunctionData,
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type Hex,
} from 'viem';
import { ownWords } from '../errors/causes.ts';
import { InputError } from '../errors/classes.ts';
import { parseAddress } from '../input/address.ts';

type Writing = 'nonpayable' | 'payable';

/** An encoded call to a writing function. */
export interface Call {
  contract: Address;
  functionName: string;
  data: Hex;
  /** Whether a reply of `false` means that it failed. */
  returnsBool: boolean;
  /** The length of the list that it takes, if it takes one. */
  entries?: number;
  /** Gas that it gets beyond its estimate. */
  gasReserve?: bigint;
  /** It is not sent if it needs more gas than this. */
  maxGas?: bigint;
  /** The contract's own errors, by which a refusal is named. */
  errors?: Abi;
}

export function callTo<const abi extends Abi, name extends ContractFunctionName<abi, Writing>>(
  contract: Address,
  abi: abi,
  functionName: name,
  args: ContractFunctionArgs<abi, Writing, name>,
): Call {
  const returnsBool = abi.some(
    (it) => it.type === 'function' && it.name === functionName && it.outputs[0]?.type === 'bool',
  );
  const parameters = { abi: abi as Abi, functionName: functionName as string, args: args as [] };
  const data = checked(functionName, () => encodeFunctionData(parameters));
  const entries = (args as unknown[]).find(Array.isArray)?.length;
  return {
    contract: parseAddress(contract),
    functionName,
    data,
    returnsBool,
    ...(entries && { entries }),
  };
}

/** Turns what viem says of a value that it cannot encode into an `InputError`. */
export function checked<T>(what: string, encode: () => T): T {
  try {
    return encode();
  } catch (cause) {
    throw new InputError(`An argument of ${what} is wrong. ${ownWords(cause)}`, { cause });
  }
}

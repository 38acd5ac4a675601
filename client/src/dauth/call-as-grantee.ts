import {
  getAbiItem,
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
} from 'viem';
import { callTo, checked } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { InputError } from '../errors/classes.ts';

/**
 * Calls a function for its authorizer. Give the ordinary function, as in viem's `erc20Abi`: the
 * grantee's overload is made from it, so no other can be taken for it.
 */
export async function callAsGrantee<
  const abi extends Abi,
  name extends ContractFunctionName<abi, 'nonpayable' | 'payable'>,
>(
  client: Sender,
  parameters: {
    contract: Address;
    authorizer: Address;
    abi: abi;
    functionName: name;
    args: ContractFunctionArgs<abi, 'nonpayable' | 'payable', name>;
  },
) {
  const { contract, authorizer } = parameters;
  const abi: Abi = parameters.abi;
  const name: string = parameters.functionName;
  const args = parameters.args as readonly unknown[];
  const own = checked(name, () => getAbiItem({ abi, name, args }));
  if (own?.type !== 'function') throw new InputError(`The ABI has no function named ${name}.`);
  const overload: Abi = [{ ...own, inputs: [...own.inputs, { type: 'address' }] }];
  const errors = abi.filter((item) => item.type === 'error');
  return send(client, { ...callTo(contract, overload, name, [...args, authorizer]), errors });
}

import type {
  Abi,
  Address,
  Client,
  ContractFunctionArgs,
  ContractFunctionName,
  ContractFunctionReturnType,
} from 'viem';
import { readContract } from 'viem/actions';
import { causes } from '../errors/causes.ts';
import { NodeError } from '../errors/classes.ts';
import { asRefusal } from '../errors/explain.ts';

type Reading = 'pure' | 'view';

export async function view<
  const abi extends Abi,
  name extends ContractFunctionName<abi, Reading>,
  const args extends ContractFunctionArgs<abi, Reading, name>,
>(
  client: Client,
  address: Address,
  abi: abi,
  functionName: name,
  args: args,
): Promise<ContractFunctionReturnType<abi, Reading, name, args>> {
  const parameters = {
    address,
    abi: abi as Abi,
    functionName: functionName as string,
    args: args as [],
  };
  try {
    // The contract must not make the reader fetch a URL of its choice.
    return (await readContract(withoutLookups(client), parameters)) as never;
  } catch (error) {
    throw causes(error).find((it) => it instanceof NodeError) ?? asRefusal(error) ?? error;
  }
}

/** Without the client's own actions too, which viem would prefer, and which keep its setting. */
function withoutLookups(client: Client): Client {
  return { ...client, ccipRead: false, call: undefined } as Client;
}

/** `undefined` if the contract lacks the view. A node's failure is no answer, so that still throws. */
export async function ifAnswered<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof NodeError) throw error;
    return undefined;
  }
}

import {
  createClient,
  encodeFunctionData,
  http,
  parseAbi,
  serializeErc6492Signature,
  type Address,
  type Hex,
} from 'viem';
import { toAccount } from 'viem/accounts';
import { simulateContract } from 'viem/actions';
import { chain } from '../../sample/chain.ts';
import { admin, contracts, newUser } from './world.ts';

const ABI = parseAbi(['function deploy(address owner) returns (address)']);

/** A wallet that is not deployed yet, and wraps its signatures as ERC-6492 says. */
export async function undeployedWallet(wrapper?: { address: Address; data: Hex }) {
  const { account: owner } = await newUser();
  const deploy = {
    address: contracts.walletFactory,
    abi: ABI,
    functionName: 'deploy',
    args: [owner.address],
  } as const;
  const { result: address } = await simulateContract(admin, deploy);
  const factory = wrapper ?? { address: deploy.address, data: encodeFunctionData(deploy) };
  const account = toAccount({
    ...owner,
    address,
    signTypedData: async (data) =>
      serializeErc6492Signature({ ...factory, signature: await owner.signTypedData(data) }),
  });
  return Object.assign(createClient({ account, chain, transport: http() }), { address });
}

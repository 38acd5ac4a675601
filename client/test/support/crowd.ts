import { parseAbi, type Address } from 'viem';
import { callTo, type Call } from '../../src/chain/call.ts';
import { send } from '../../src/chain/send.ts';
import { admin, contracts, copyCode, someone } from './world.ts';

const ABI = parseAbi(['function repeat(address target, bytes data, uint256 index, uint256 times)']);

/** Gives an account the code of `Crowd`, so that it can make many calls in one transaction. */
export async function newCrowd(address: Address = someone(), sender = admin) {
  await copyCode(contracts.crowd, address, sender);
  return {
    address,
    /** The argument at `index` is one higher each time. */
    async repeat({ contract, data }: Call, index: number, times: number) {
      const call = callTo(address, ABI, 'repeat', [contract, data, BigInt(index), BigInt(times)]);
      await send(sender, call);
    },
  };
}

import {
  createClient,
  http,
  type Hex,
  type RpcTransactionRequest,
  type TypedDataDefinition,
} from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { getChainId, sendTransaction } from 'viem/actions';

/** The `request` of a wallet that signs whatever it is asked, for the local chain only. */
export function obligingWallet(rpc: string, key: Hex) {
  const transport = http(rpc, { timeout: 120_000 });
  const client = createClient({ account: privateKeyToAccount(key), transport });
  async function checkChain(chainId: Hex | number | bigint | undefined) {
    if (chainId && Number(chainId) !== (await getChainId(client))) {
      throw new Error('Provided chainId does not match the currently active chain');
    }
  }
  return async (request: { method: string; params?: unknown }): Promise<unknown> => {
    if (['eth_requestAccounts', 'eth_accounts'].includes(request.method)) {
      return [client.account.address];
    }
    if (request.method === 'eth_signTypedData_v4') {
      const [, json] = request.params as [string, string];
      const data = JSON.parse(json) as TypedDataDefinition;
      await checkChain(data.domain?.chainId);
      return client.account.signTypedData(data);
    }
    if (request.method !== 'eth_sendTransaction') return client.request(request as never);
    const [{ to, data, gas, chainId }] = request.params as [
      RpcTransactionRequest & { chainId?: Hex },
    ];
    await checkChain(chainId);
    return sendTransaction(client, { to, data, gas: gas && BigInt(gas), chain: null });
  };
}

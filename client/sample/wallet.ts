import { createClient, http, type Hex, type RpcTransactionRequest } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { sendTransaction } from 'viem/actions';

/** The `request` of a wallet that signs whatever it is asked, for the local chain only. */
export function obligingWallet(rpc: string, key: Hex) {
  const client = createClient({ account: privateKeyToAccount(key), transport: http(rpc) });
  return async (request: { method: string; params?: unknown }): Promise<unknown> => {
    if (request.method === 'eth_requestAccounts') return [client.account.address];
    if (request.method !== 'eth_sendTransaction') return client.request(request as never);
    const [{ to, data }] = request.params as [RpcTransactionRequest];
    return sendTransaction(client, { to, data, chain: null });
  };
}

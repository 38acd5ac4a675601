import { createClient, custom, http } from 'viem';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Reader, USUAL } from '../src/chain/reader.ts';
import * as auth from '../src/index.ts';
import { grantForGood } from './support/scenes.ts';
import { admin, contracts, newUser } from './support/world.ts';

const { token, delegations } = contracts;

test.each(['STYLUS_AUTH_PUBLIC', 'STYLUS_AUTH_FREE_TIER'])(
  'a list is complete, and a revocation is confirmed, under the limits of %s',
  async (variable) => {
    const transport = http(process.env[variable], { timeout: 120_000, retryCount: 8 });
    const client = createClient({ account: admin.account, transport, pollingInterval: 100 });
    const { blockNumber } = await grantForGood(client, token);
    // The chain makes no blocks by itself, and the machine may be slow.
    const patience = { maxBlockAge: 3_600_000 };
    const list = await auth.listRights(client, {
      account: admin.account.address,
      contracts: [token, delegations],
      fromBlock: blockNumber - 25n,
      noOlderContracts: true,
      patience,
    });
    expect(list).toMatchObject({ gaps: [], granted: [{ kind: 'grant' }] });
    const signatures = auth.unusedSignatures(list);
    expect(
      await auth.revokeRights(client, { list, rights: list.granted, signatures, patience }),
    ).toMatchObject({ complete: true, transactions: { length: 3 } });
  },
);

test.each([
  ['limits its rate', 429, 'Too Many Requests', 2, 3],
  ['limits it for longer than the bound', 429, 'Too Many Requests', 50, USUAL.attempts],
  ['refuses it', -32000, 'nonce too low', 2, 1],
])(
  'a signed transaction goes again only after a limit: the node %s',
  async (_, code, message, refusals, times) => {
    const pause = vi.spyOn(Reader.prototype, 'pause').mockResolvedValue();
    onTestFinished(() => pause.mockRestore());
    const user = await newUser();
    const sent: unknown[] = [];
    const request = async (it: { method: string; params: unknown[] }) => {
      if (it.method === 'eth_sendRawTransaction' && sent.push(it.params[0]) <= refusals) {
        throw Object.assign(new Error(message), { code });
      }
      return user.request(it as never);
    };
    const client = createClient({
      account: user.account,
      transport: custom({ request }, { retryCount: 0 }),
      pollingInterval: 100,
    });
    const [outcome] = await Promise.allSettled([grantForGood(client, token)]);
    expect(outcome.status).toBe(times > refusals ? 'fulfilled' : 'rejected');
    expect(sent).toEqual(Array(times).fill(sent[0]));
  },
);

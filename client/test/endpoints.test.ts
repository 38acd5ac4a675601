import { createClient, http } from 'viem';
import { expect, test } from 'vitest';
import * as auth from '../src/index.ts';
import { grantForGood } from './support/scenes.ts';
import { admin, contracts } from './support/world.ts';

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

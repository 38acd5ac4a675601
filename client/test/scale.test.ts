import { erc20Abi, maxUint256, type Address } from 'viem';
import { beforeAll, expect, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import { IDAuth, IERC5639, IERC927Management, IKeyring } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { newCrowd } from './support/crowd.ts';
import { nodeThat, patience, publicNode } from './support/nodes.ts';
import { admin, contracts, newUser, rightsOf, rpc, someone } from './support/world.ts';

const { busyToken, provider, guardedToken, delegations, keyring } = contracts;
const WHERE = [busyToken, provider, delegations, keyring];
const CAPS = { blocks: 100, results: 1000 };

beforeAll(() => rpc('anvil_mine', '0x3e8'));

/** An account with as many of each of five kinds. */
async function accountWith(rights: number): Promise<Address> {
  const [owner, keeper, each] = [await newCrowd(), await newCrowd(), rights / 5];
  await owner.repeat(
    callTo(busyToken, IDAuth, 'grant', [someone(), 'transfer', maxUint256]),
    0,
    each,
  );
  await owner.repeat(callTo(busyToken, erc20Abi, 'approve', [someone(), 1n]), 0, each);
  await owner.repeat(
    callTo(provider, IERC927Management, 'authoriseCaller', [
      owner.address,
      someone(),
      guardedToken,
      '0x00000000',
    ]),
    1,
    each,
  );
  await owner.repeat(callTo(delegations, IERC5639, 'delegateForAll', [someone(), true]), 0, each);
  await auth.grantKey(admin, {
    contract: keyring,
    lock: auth.lockId('admin'),
    to: keeper.address,
    through: 'never',
    uses: each,
  });
  await keeper.repeat(
    callTo(keyring, IKeyring, 'grantKey', [auth.lockId('first'), owner.address, false, 0n, 0n]),
    0,
    each,
  );
  return owner.address;
}

/** The requests that a full list takes from a node that is well, and from a public one. */
async function requestsFor(account: Address, rights: number) {
  const list = async (node: auth.Sender) => {
    const { granted, held, requests, gaps } = await auth.listRights(node, {
      account,
      contracts: WHERE,
      patience,
    });
    expect(gaps).toEqual([]);
    expect(granted.length + held.length).toBe(rights);
    return { requests, rights: [granted, held] };
  };
  const [well, strained] = [await list(admin), await list(nodeThat(publicNode(CAPS)))];
  expect(strained.rights).toEqual(well.rights);
  return { well: well.requests, strained: strained.requests };
}

test("requests follow the account's own rights, whatever strangers have logged", async () => {
  const small = await accountWith(100);
  const quiet = await requestsFor(small, 100);

  // Grants are the worst, since no node can leave out those of others.
  const strangers = await newCrowd();
  const grant = callTo(busyToken, IDAuth, 'grant', [someone(), 'transfer', 2n ** 39n]);
  for (let i = 0; i < 25; i++) await strangers.repeat(grant, 2, 400);
  const busy = await requestsFor(small, 100);
  const large = await requestsFor(await accountWith(1000), 1000);
  console.log('Requests', {
    '100 rights': quiet,
    'and 10,000 unrelated events': busy,
    '1,000 rights': large,
  });

  expect(busy.well).toBeLessThanOrEqual(quiet.well + 5);
  // These vary with which of the concurrent requests happen to fail.
  expect(busy.strained).toBeLessThan(quiet.strained + 200);
  expect(large.well - busy.well).toBeLessThan(900 * 1.1);
  expect(large.strained - busy.strained).toBeLessThan(900 * 2);
});

test('10,000 delegations from a stranger are given up in one transaction and few requests', async () => {
  const [ann, stranger] = [await newUser(), await newCrowd()];
  for (let id = 0n; id < 10_000n; id += 400n) {
    const call = callTo(delegations, IERC5639, 'delegateForToken', [
      ann.address,
      busyToken,
      id,
      true,
    ]);
    await stranger.repeat(call, 2, 400);
  }
  const list = await rightsOf(ann, delegations);
  expect(list.held).toHaveLength(10_000);

  // Counted in looks at the list, so that the machine's speed plays no part.
  let looks = 0;
  const held = new Proxy(list.held, { get: (...args) => (looks++, Reflect.get(...args)) });
  expect(auth.planRevocation({ ...list, held }, list.held)).toHaveLength(1);
  expect(looks).toBeLessThan(100_000);

  let requests = 0;
  const counted = nodeThat((_, pass) => (requests++, pass()), ann.account);
  expect(await auth.revokeRights(counted, { list, rights: list.held })).toMatchObject({
    complete: true,
    transactions: { length: 1 },
  });
  console.log('Requests to give up 10,000 delegations', requests);
  expect(requests).toBeLessThan(150);
});

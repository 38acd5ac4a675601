import { keccak256, toHex, type Address } from 'viem';
import { getBlockNumber } from 'viem/actions';
import { expect, test } from 'vitest';
import { chain } from '../sample/chain.ts';
import * as auth from '../src/index.ts';
import { fault, nodeThat } from './support/nodes.ts';
import { local, otherChain, remembering, replicaAt, type Node } from './support/replicas.ts';
import { approve, grantForGood, isSend, never, through } from './support/scenes.ts';
import { admin, contracts, newUser, rightsOf, someone, type User } from './support/world.ts';

const SEED = process.env.STYLUS_AUTH_SEED ?? '1';
const ERRORS = [
  'internal error',
  'execution reverted',
  'header not found',
  'Too Many Requests',
  'query timeout',
];
const FOR_GOOD = { through: 'never', uses: 'unlimited' } as const;
/** A replica's clock stands at its block, so the age of a block is left out of this test. */
const PATIENCE = { retryDelay: 0, maxBlockAge: 2 ** 40 };

const pick = <T>(options: T[], ...salt: unknown[]) =>
  options[Number(BigInt(keccak256(toHex([SEED, ...salt].join()))) % BigInt(options.length))] as T;
const height = () => getBlockNumber(admin, { cacheTime: 0 });

/**
 * Runs `work` once for each of its requests and each way to spoil that request. No right existed at
 * block `before`, so a stale or a foreign answer is always the comforting one.
 */
async function spoilEach<T>(
  node: Node,
  [before, head]: [bigint, bigint],
  work: (spoil: (healthy: Node) => Node, patience: Partial<auth.Patience>) => Promise<T>,
) {
  const ways: Record<string, (turn: number) => Node> = {
    error: (turn) => () => fault(pick(ERRORS, turn)),
    null: () => async () => null,
    stale: (turn) => replicaAt(pick([before, head - 1n], turn), node),
    slow: () => never,
    foreign: (turn) => otherChain(before, pick([before, head, head + 1000n], turn), node),
  };
  const results: { label: string; result: T }[] = [];
  let runs = 0;
  for (const [way, spoiled] of Object.entries(ways)) {
    for (let turn = 0, isReached = true; isReached; turn++, runs++) {
      let [requests, label] = [0, `seed ${SEED}: nothing spoiled`];
      const spoil =
        (healthy: Node): Node =>
        (request) => {
          if (requests++ !== turn) return healthy(request);
          label = `seed ${SEED}: request ${turn}, ${request.method}, is ${way}`;
          // A wallet's prompt has no timeout, so a slow one fails late.
          return isSend(request) && way === 'slow'
            ? fault('request timed out')
            : spoiled(turn)(request);
        };
      const patience = way === 'slow' ? { ...PATIENCE, timeout: 25, attempts: 1000 } : PATIENCE;
      await work(spoil, patience).then(
        (result) => results.push({ label, result }),
        (error: unknown) => expect.soft(error, label).toBeInstanceOf(auth.StylusAuthError),
      );
      isReached = requests > turn;
    }
  }
  return { results, runs };
}

const GIVING: Record<string, [Address, (ann: User, contract: Address) => Promise<unknown>]> = {
  'a grant and an allowance': [
    contracts.token,
    async (ann, contract) => [await approve(ann, contract), await grantForGood(ann, contract)],
  ],
  'an authorisation': [
    contracts.provider,
    (ann, contract) =>
      auth.authoriseCaller(ann, {
        contract,
        caller: someone(),
        callee: contracts.guardedToken,
        func: 'any',
        until: 'never',
      }),
  ],
  'a delegation': [
    contracts.delegations,
    (ann, contract) =>
      auth.delegate(ann, {
        contract,
        delegate: someone(),
        scope: { type: 'wallet' },
        until: 'never',
      }),
  ],
  'a key': [
    contracts.keyring,
    (ann, contract) =>
      auth.grantKey(admin, { ...FOR_GOOD, contract, lock: auth.lockId('door'), to: ann.address }),
  ],
  'a role': [
    contracts.roles,
    (ann, contract) =>
      auth.grantRole(admin, {
        ...FOR_GOOD,
        contract,
        role: auth.roleId('A_ROLE'),
        to: ann.address,
      }),
  ],
};

const idsOf = ({ granted, held }: auth.RightsList) => [...granted, ...held].map((it) => it.id);

test.each(Object.entries(GIVING))(
  'whichever request of a search is spoiled, no complete list lacks %s',
  async (_, [contract, give]) => {
    const [ann, before] = [await newUser(), await height()];
    await give(ann, contract);
    const truth = idsOf(await rightsOf(ann, contract));
    expect(truth).not.toEqual([]);

    const node = remembering(local);
    const { results, runs } = await spoilEach(node, [before, await height()], (spoil, patience) =>
      auth.listRights(nodeThat(spoil(node)), {
        account: ann.address,
        contracts: [contract],
        patience,
      }),
    );
    const complete = results.filter(({ result }) => result.complete);
    for (const { label, result } of complete) {
      expect({ ids: idsOf(result), chainId: result.chainId }, label).toEqual({
        ids: truth,
        chainId: chain.id,
      });
    }
    // Doubting everything would pass the above.
    expect(complete.length).toBeGreaterThan(runs * 0.95);
  },
);

test('whichever request of a search from an address alone is spoiled, no complete list lacks a right', async () => {
  const [ann, before] = [await newUser(), await height()];
  await approve(ann, contracts.narrowToken);
  const node = remembering(local);
  const { results, runs } = await spoilEach(node, [before, await height()], (spoil, patience) =>
    auth.listRights(nodeThat(spoil(node)), { account: ann.address, patience }),
  );
  const complete = results.filter(({ result }) => result.complete);
  for (const { label, result } of complete) expect(result.granted, label).toHaveLength(1);
  expect(complete.length).toBeGreaterThan(runs * 0.95);
});

test('whichever request of a revocation is spoiled, no live right is reported as ended', async () => {
  const contract = contracts.plainToken;
  const [ann, before] = [await newUser(), await height()];
  const { transactionHash: idle } = await grantForGood(ann, contract);
  await grantForGood(ann, contract);
  const list = await rightsOf(ann, contract);
  const [first, second] = list.granted as [auth.Right, auth.Right];
  // The first revocation is mined now, and each run sees its block only once it has sent it.
  const mined = await auth.revokeGrant(ann, { contract, grantee: first.holder });
  const node = remembering(local);

  const { results, runs } = await spoilEach(
    node,
    [before, list.toBlock],
    async (spoil, patience) => {
      let head = list.toBlock;
      const wallet: Node = async (request) => {
        if (!isSend(request)) return replicaAt(head, node)(request);
        // The second gets the receipt of a transaction that ended nothing.
        if (JSON.stringify(request).includes(second.holder.slice(2).toLowerCase())) return idle;
        head = mined.blockNumber;
        return mined.transactionHash;
      };
      const { outcomes, complete } = await auth.revokeRights(through(spoil(wallet), ann), {
        list,
        rights: list.granted,
        patience,
      });
      const ended = outcomes.filter((it) => it.state === 'ended').map((it) => it.right);
      return { complete, ended, truth: head === mined.blockNumber ? [first] : [] };
    },
  );
  for (const { label, result } of results) {
    expect(result.complete, label).toBe(false);
    expect(result.truth, label).toEqual(expect.arrayContaining(result.ended));
  }
  expect(results.filter(({ result }) => result.ended.length === 1).length).toBeGreaterThan(
    runs * 0.9,
  );
});

import { erc20Abi, maxUint256, type Address } from 'viem';
import { expect, test } from 'vitest';
import { callTo, type Call } from '../src/chain/call.ts';
import type { Request } from '../src/chain/reader.ts';
import { send } from '../src/chain/send.ts';
import { IDAuth, IERC927Management } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { sleep } from '../src/util/waiting.ts';
import { newCrowd } from './support/crowd.ts';
import { isLogQuery, liveNode, type Live } from './support/live.ts';
import { grantForGood } from './support/scenes.ts';
import { contracts, someone } from './support/world.ts';

const { token, plainToken, provider, registry, guardedToken, listingHost } = contracts;

/** Each call, and the argument that is one higher in each of its repeats. */
const grant = (contract: Address): [Call, number] => [
  callTo(contract, IDAuth, 'grant', [someone(), 'transfer', maxUint256]),
  0,
];
const approval = (contract: Address): [Call, number] => [
  callTo(contract, erc20Abi, 'approve', [someone(), 1n]),
  0,
];
const authorisation = (contract: Address, owner: Address): [Call, number] => [
  callTo(contract, IERC927Management, 'authoriseCaller', [
    owner,
    someone(),
    guardedToken,
    '0x00000000',
  ]),
  1,
];

/** A live chain has other people's events in its last blocks. */
const bustle = ({ owner }: Live) =>
  send(owner, callTo(token, erc20Abi, 'transfer', [someone(), 1n]));

test('a right from the last 1,000 blocks is shown within 20 requests', async () => {
  const chain = await liveNode('PUBLIC');
  const giving: Record<string, [Address, (ann: auth.Sender, self: Address) => Promise<unknown>]> = {
    'a grant': [token, (ann) => grantForGood(ann, token)],
    'a listed grant': [listingHost, (ann) => grantForGood(ann, listingHost)],
    'an allowance': [token, (ann) => send(ann, approval(token)[0])],
    'an authorisation': [provider, (ann, self) => send(ann, authorisation(provider, self)[0])],
  };
  const counts: Record<string, number> = {};
  for (const [name, [contract, give]] of Object.entries(giving)) {
    const ann = await chain.newUser();
    await give(ann, ann.address);
    await chain.skip(998);
    await bustle(chain);
    for (const named of [undefined, [contract, plainToken]]) {
      const [sent, stop] = [[] as Request[], new AbortController()];
      const onList = ({ granted }: auth.RightsList) => {
        if (!granted.some((it) => it.contract === contract && !it.unverified)) return;
        counts[`${name}, ${named ? 'named' : 'from the address'}`] = sent.length;
        stop.abort();
      };
      const parameters = { account: ann.address, contracts: named, signal: stop.signal, onList };
      await expect(chain.list(parameters, sent)).rejects.toMatchObject({ name: 'AbortError' });
    }
  }
  console.log('Requests until a recent right is shown', counts);
  expect(Math.max(...Object.values(counts))).toBeLessThanOrEqual(20);
});

test('1,000 rights in 10 contracts that are 100 million blocks old take 600 requests', async () => {
  const chain = await liveNode('PUBLIC');
  const ann = await newCrowd(someone(), chain.owner);
  const [tokens, providers] = [[] as Address[], [] as Address[]];
  for (let i = 0; i < 6; i++) tokens.push(await chain.deploy(plainToken, someone(), 1000n));
  for (let i = 0; i < 4; i++) providers.push(await chain.deploy(provider, registry));
  const halves = [
    ...tokens.flatMap((it) => [grant(it), approval(it)]),
    ...[...providers, ...providers].map((it) => authorisation(it, ann.address)),
  ];
  for (const half of halves) {
    await ann.repeat(...half, 50);
    await chain.skip(100_000_000 / halves.length);
  }
  await bustle(chain);

  const counts: Record<string, number> = {};
  for (const named of [undefined, [...tokens, ...providers]]) {
    // As the page does, which costs more than to wait for the whole list.
    const list = await chain.list({ account: ann.address, contracts: named, onList: () => {} });
    expect(list).toMatchObject({ gaps: [], complete: true, granted: { length: 1000 } });
    expect(list.granted.filter((right) => right.unverified)).toEqual([]);
    expect(list.toBlock).toBeGreaterThan(600_000_000n);
    counts[named ? 'named' : 'from the address'] = list.sent.length;
    if (named) continue;
    const again = await chain.list({ account: ann.address, memory: list.memory });
    expect(again).toMatchObject({ complete: true, granted: list.granted });
    counts['again, from memory'] = again.sent.length;
  }
  console.log('Requests for 1,000 old rights', counts);
  expect(counts['from the address']).toBeLessThanOrEqual(600);
  // These would be about as many, if they went back beyond the contracts, or forgot.
  expect(counts.named).toBeLessThanOrEqual(300);
  expect(counts['again, from memory']).toBeLessThanOrEqual(100);
});

test('1,000 rights in contracts that list them take 60 requests, and no log query', async () => {
  const chain = await liveNode('FREE_TIER');
  const [ann, hosts] = [await newCrowd(someone(), chain.owner), [] as Address[]];
  for (let i = 0; i < 10; i++) hosts.push(await chain.deploy(listingHost, registry));
  for (const host of hosts) {
    await ann.repeat(...grant(host), 50);
    await ann.repeat(...authorisation(host, ann.address), 50);
  }
  await chain.skip(100_000_000);
  // The set-up has used up the plan's requests for this second.
  await sleep(1000);

  const list = await chain.list({ account: ann.address, contracts: hosts, onList: () => {} });
  console.log('Requests for 1,000 listed rights', list.sent.length);
  expect(list).toMatchObject({ gaps: [], complete: true, granted: { length: 1000 } });
  expect(list.sent.filter(isLogQuery)).toEqual([]);
  expect(list.sent.length).toBeLessThanOrEqual(60);
});

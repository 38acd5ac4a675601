// Grants, lists and revokes in every system. The manual quotes it, and a test runs it on the packed client.
import {
  authoriseCaller,
  delegate,
  describeRight,
  grantKey,
  grantLimited,
  grantRole,
  listRights,
  lockId,
  relayDelegation,
  relayLimitedGrant,
  relayRegistration,
  revokeRights,
  roleId,
  setProvider,
  signDelegation,
  signedFromJson,
  signedToJson,
  signLimitedGrant,
  signRegistration,
  unusedSignatures,
  type SignedLimitedGrant,
} from 'stylus-auth';
import { createWalletClient, http, parseEther } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { contracts, courier, key, rpc, shop } from './settings.js';

const { token, registry, provider, guardedToken, delegations, keyring, roles, wallet } = contracts;
const account = privateKeyToAccount(key);
const client = createWalletClient({ account, transport: http(rpc) });
const relayer = client;
const until = new Date('2040-06-01');

await grantLimited(client, {
  contract: token,
  grantee: shop,
  functions: ['transfer'],
  allowance: parseEther('10'),
  period: 30 * 24 * 60 * 60,
  until,
});

await setProvider(client, { contract: registry, provider });
const func = 'transferFrom(address,address,uint256)';
await authoriseCaller(client, {
  contract: provider,
  caller: shop,
  callee: guardedToken,
  func,
  until,
});
await delegate(client, { contract: delegations, delegate: shop, scope: { type: 'wallet' }, until });
await grantKey(client, {
  contract: keyring,
  lock: lockId('gym'),
  to: shop,
  through: until,
  uses: 10,
});

const role = roleId('MINTER_ROLE');
await grantRole(client, { contract: roles, role, to: shop, through: until, uses: 'unlimited' });

const { delegationsV2 } = contracts;
await delegate(client, {
  contract: delegationsV2,
  delegate: shop,
  scope: { type: 'erc20', contract: token, amount: parseEther('500') },
  rights: 'vote',
  until,
});

const signed = await signDelegation(client, {
  contract: delegations,
  delegate: shop,
  scope: { type: 'contract', contract: token },
  until: 'never',
  deadline: new Date(Date.now() + 3_600_000),
});
await relayDelegation(relayer, signed);

await relayRegistration(
  relayer,
  await signRegistration(client, { contract: wallet, deadline: until }),
);

const where = [token, guardedToken, delegations, delegationsV2, keyring, roles, wallet];
const list = await listRights(client, { account: account.address, contracts: where });
for (const right of list.granted) console.log(describeRight(right, list));
for (const gap of list.gaps)
  console.warn(`Rights in ${gap.contract} may be missing. ${gap.message}`);

const found = await listRights(client, {
  account: account.address,
  onList: (soFar) => console.log(`${soFar.granted.length} so far`),
});
const trusted = found.granted.filter((right) => !right.unverified);
console.log(`${trusted.length} rights in ${found.contracts.length} contracts`);

const later = await listRights(client, { account: account.address, memory: found.memory });
for (const gap of later.gaps) if (gap.unsearched) console.log(gap.message);

const rights = list.granted.filter((right) => right.holder === shop && right.revocable);
const signatures = unusedSignatures(list);
const { outcomes } = await revokeRights(client, { list, rights, signatures });
for (const { right, state, problem } of outcomes) console.log(right.kind, state, problem ?? '');

const offer = await signLimitedGrant(client, {
  contract: token,
  grantee: courier,
  functions: ['transfer'],
  allowance: parseEther('3'),
  period: 'once',
  until,
  deadline: new Date(Date.now() + 3_600_000),
});
const inbox = [signedToJson(offer)];

// On the relayer's server:
const received = inbox.map((json) => signedFromJson<SignedLimitedGrant>(json));
const results = await Promise.allSettled(received.map((it) => relayLimitedGrant(relayer, it)));
for (const { status } of results) console.log('relay', status);

import { erc20Abi, keccak256, maxUint256, parseEther, toHex, type Address } from 'viem';
import { sendTransaction } from 'viem/actions';
import { delayedRolesAbi } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import { chain, clientOf, sample } from './chain.ts';

const DAY = 86_400_000;

const person = (name: string) => clientOf(keccak256(toHex(name)));
export const addressNamed = (name: string) => person(name).account.address;
const inDays = (days: number) => new Date((Math.floor(Date.now() / DAY) + days) * DAY);

/** Gives the development account rights of every kind, to others and from them. */
export async function seed(): Promise<Address> {
  const { token, registry, provider, formerProvider, guardedToken, delegations, keyring, wallet } =
    sample.contracts;
  const owner = clientOf(sample.key);
  const self = owner.account.address;
  const at = addressNamed;
  const trader = person('trader');
  await sendTransaction(owner, { to: at('trader'), value: parseEther('1') });

  await auth.grant(owner, {
    contract: token,
    grantee: at('trader'),
    functions: ['transfer', 'approve'],
    until: inDays(90),
  });
  await auth.callAsGrantee(trader, {
    contract: token,
    authorizer: self,
    abi: erc20Abi,
    functionName: 'approve',
    args: [at('exchange'), maxUint256],
  });

  await auth.grantLimited(owner, {
    contract: token,
    grantee: at('shop'),
    functions: ['transfer'],
    until: inDays(180),
    allowance: parseEther('10'),
    period: 30 * 86_400,
  });
  await sendTransaction(owner, { to: at('shop'), value: parseEther('1') });
  await auth.callAsGrantee(person('shop'), {
    contract: token,
    authorizer: self,
    abi: erc20Abi,
    functionName: 'transfer',
    args: [at('shop'), parseEther('7.5')],
  });

  await auth.setProvider(owner, { contract: registry, provider });
  const func = 'transferFrom(address,address,uint256)';
  await auth.authoriseCaller(owner, {
    contract: provider,
    caller: at('bot'),
    callee: guardedToken,
    func,
    until: inDays(30),
  });
  await auth.authoriseCaller(owner, {
    contract: provider,
    caller: at('assistant'),
    callee: provider,
    func: 'any',
    until: 'never',
  });
  await auth.authoriseCaller(owner, {
    contract: formerProvider,
    caller: at('old bot'),
    callee: guardedToken,
    func: 'any',
    until: 'never',
  });

  await auth.delegate(owner, {
    contract: delegations,
    delegate: at('phone'),
    scope: { type: 'wallet' },
    until: inDays(180),
  });
  await auth.delegate(trader, {
    contract: delegations,
    delegate: self,
    scope: { type: 'contract', contract: token },
    until: 'never',
  });

  await auth.delegate(owner, {
    contract: sample.contracts.delegationsV2,
    delegate: at('voter'),
    scope: { type: 'erc20', contract: token, amount: parseEther('500') },
    rights: 'vote',
    until: inDays(45),
  });

  await auth.grantKey(owner, {
    contract: keyring,
    lock: auth.lockId('gym'),
    to: at('member'),
    through: inDays(60),
    uses: 10,
  });
  await auth.grantRole(owner, {
    contract: sample.contracts.roles,
    role: auth.roleId('MINTER_ROLE'),
    to: at('bridge'),
    through: inDays(14),
    uses: 100,
  });
  await auth.relayRegistration(
    owner,
    await auth.signRegistration(owner, { contract: wallet, deadline: inDays(2) }),
  );
  await seedBudgets(owner);
  await seedDelays(owner);
  return self;
}

/** An agent with a budget, which has passed a part on twice over. */
async function seedBudgets(owner: auth.Sender) {
  const [contract, authorizer] = [sample.contracts.agentToken, owner.account.address];
  const shops = [addressNamed('shop'), addressNamed('grocer')];
  const terms = (grantee: string, tokens: number, depth: number) =>
    ({
      contract,
      authorizer,
      grantee: addressNamed(grantee),
      functions: ['transfer'],
      from: 'now',
      until: inDays(90),
      allowance: parseEther(`${tokens}`),
      period: 86_400,
      perCall: parseEther(`${tokens / 5}`),
      total: parseEther(`${tokens * 20}`),
      recipients: shops.slice(0, Math.max(depth, 1)),
      depth,
    }) as const;
  for (const name of ['agent', 'buyer']) {
    await sendTransaction(owner, { to: addressNamed(name), value: parseEther('1'), chain });
  }
  await auth.grantBudget(owner, terms('agent', 50, 2));
  await auth.passBudget(person('agent'), terms('buyer', 20, 1));
  await auth.passBudget(person('buyer'), terms('courier', 5, 0));
}

/** A delayed role with a guardian, and three things that wait. */
async function seedDelays(owner: auth.Sender) {
  const contract = sample.contracts.delayedRoles;
  const [role, guardian] = [auth.roleId('UPGRADER_ROLE'), auth.roleId('GUARDIAN_ROLE')];
  const to = addressNamed('council');
  await auth.grantRole(owner, {
    contract,
    role: guardian,
    to,
    through: 'never',
    uses: 'unlimited',
  });
  await auth.setRoleGuardian(owner, { contract, role, guardian });
  await auth.setRoleDelay(owner, { contract, role, seconds: 3 * 86_400 });
  const call = { contract, abi: delayedRolesAbi };
  const args = [role, addressNamed('stranger')] as const;
  await auth.announce(owner, { ...call, functionName: 'grantRole', args });
  await auth.announce(owner, {
    ...call,
    functionName: 'setRoleGuardian',
    args: [role, auth.roleId('OPERATOR_ROLE')],
  });
  await auth.setRoleDelay(owner, { contract, role, seconds: 3600 });
}

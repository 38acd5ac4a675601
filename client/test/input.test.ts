import { getTransactionCount } from 'viem/actions';
import { expect, test } from 'vitest';
import { fieldsOf, linkTo, pageWith } from '../page/link.ts';
import { BLANK, parseQuery } from '../page/query.ts';
import * as auth from '../src/index.ts';
import { formatAmount, formatPeriod } from '../src/text/format.ts';
import { plainText } from '../src/text/plain.ts';
import { contracts, newUser, someone } from './support/world.ts';

const A = '0x3f1Eae7D46d88F08fc2F8ed27FCb2AB183EB2d0E';
const B = '0xcEcba2F1DC234f70Dd89F2041029807F8D03A990';

test.each([
  A.toLowerCase(),
  A.toUpperCase(),
  A.slice(2),
  ` ${A}\r\n`,
  `\ufeff${A}\u200b`,
  `“${A}”`,
  `arb1:${A}`,
  `eip155:42161:${A}`,
  `https://explorer.test/address/${A}#code`,
])('the address %j is read', (text) => {
  expect(auth.parseAddress(text)).toBe(A);
});

test.each([
  [A.replace('3f1E', '3f1e'), /checksum/],
  [A.slice(0, -1), /not an address/],
  [`${A}0`, /not an address/],
  [`${A} ${B}`, /not an address/],
  [`${A}?contracts=${B}`, /two addresses/],
  [`https://explorer.test/address/${A}/token/${B}`, /two addresses/],
  ['name.eth', /not an address/],
  [`0x${'ab'.repeat(32)}`, /^That looks like a private key[^0]*$/],
  ['word '.repeat(12), /recovery phrase/],
])('%j is refused as an address', (text, message) => {
  expect(() => auth.parseAddress(text)).toThrow(message);
});

test.each([
  `${A},${B}`,
  `${A};\r\n${B};\r\n\r\n`,
  `["${A}", "${B}"]`,
  `- ${A}\n- ${B}`,
  `https://explorer.test/address/${A}https://explorer.test/token/${B}`,
  `https://explorer.test/address/${A}#codehttps://explorer.test/token/${B}?a=${A}`,
  `${A}\t${B}\u00a0${A.toLowerCase()}`,
])('the list %j is read', (text) => expect(auth.parseAddresses(text)).toEqual([A, B]));

test('a time is a Date or seconds, up to the last that cannot be milliseconds', () => {
  expect(auth.toSeconds(new Date('2030-01-01T00:00:00.999Z'))).toBe(1_893_456_000n);
  expect(auth.toSeconds(2 ** 40 - 1)).toBe(2n ** 40n - 1n);
  for (const time of [2 ** 40, Date.now(), BigInt(Date.now()), new Date(Date.now() * 1000)]) {
    expect(() => auth.toSeconds(time)).toThrow(/milliseconds/);
  }
  for (const time of [0, -1, 1.5, NaN, Infinity, new Date(NaN), '1893456000', undefined]) {
    expect(() => auth.toSeconds(time as never)).toThrow(auth.InputError);
  }
});

test('an argument that would give more than was meant sends nothing', async () => {
  const [user, other, now] = [await newUser(), someone(), Date.now()];
  const grant = {
    contract: contracts.token,
    grantee: other,
    functions: ['transfer'],
    until: 'never',
  } as const;
  const authorise = {
    contract: contracts.provider,
    caller: other,
    callee: other,
    func: 'any',
    until: 'never',
  } as const;
  const delegate = {
    contract: contracts.delegations,
    delegate: other,
    scope: { type: 'wallet' },
    until: 'never',
  } as const;
  const key = {
    contract: contracts.keyring,
    lock: auth.lockId('a'),
    to: other,
    through: 'never',
    uses: 1,
  } as const;
  const mistakes = [
    () => auth.grant(user, { ...grant, until: now }),
    () => auth.grant(user, { ...grant, until: undefined as never }),
    () => auth.grant(user, { ...grant, functions: ['transfer approve'] }),
    () => auth.grant(user, { ...grant, grantee: '0x12' }),
    () => auth.grantLimited(user, { ...grant, allowance: 1n, period: 30 * 86_400_000 }),
    () => auth.grantLimited(user, { ...grant, allowance: 1n, period: 0 }),
    () => auth.grantLimited(user, { ...grant, allowance: 1e21 as never, period: 'once' }),
    () => auth.authoriseCaller(user, { ...authorise, until: now }),
    () => auth.authoriseCaller(user, { ...authorise, func: 'transfer' as never }),
    () => auth.authoriseCaller(user, { ...authorise, func: 'transfer(address,uint)' }),
    () => auth.delegate(user, { ...delegate, until: now }),
    () => auth.delegate(user, { ...delegate, scope: { type: 'wallet', contract: other } as never }),
    () => auth.signDelegation(user, { ...delegate, deadline: now }),
    () => auth.grantKey(user, { ...key, through: now }),
    () => auth.grantKey(user, { ...key, through: 0 }),
    () => auth.grantKey(user, { ...key, from: now }),
    () => auth.assignKey(user, { ...key, uses: 0 }),
    () => auth.signRegistration(user, { contract: contracts.wallet, deadline: now }),
  ];
  for (const mistake of mistakes)
    await expect(mistake(), String(mistake)).rejects.toThrow(auth.InputError);
  expect(await getTransactionCount(user, user)).toBe(0);
});

test('a link is read back as it was written, and as others write it', () => {
  const query = {
    account: A,
    contracts: [A, B],
    rpc: 'https://node.test/v2?key=a&b=%2C+',
    chainId: 42161,
    fromBlock: 1_200_000,
    noOlderContracts: false,
  } as const;
  const read = (link: string) => parseQuery(fieldsOf(new URL(link, 'https://page.test/'))).query;
  expect(read(linkTo({ ...query, contracts: [A, B] }))).toEqual(query);
  expect(
    read(
      `?Address=${A}&amp;contract=${A}&contract=${B}&chainId=0xa4b1&fromBlock=1,200,000&rpc=localhost:8547&utm=1&noOlder=1`,
    ),
  ).toEqual({ ...query, rpc: 'http://localhost:8547/' });
  expect(read(`#account=${A}&account=${B}&contracts=${B}`)).toBeUndefined();
  expect(fieldsOf({ search: '', hash: `#account=${'ab'.repeat(32)}` })).toEqual(BLANK);
});

test.each([
  `?contracts=${A}#account=${A}&contracts=${B}`,
  `#account=${A}&contracts=${A}?contracts=${B}`,
  `#account=${A}&contracts=${A}#contracts=${B}`,
  `#account=${A}&contracts=${A}contracts=${B}`,
  `#account=${A}&contracts=${A},0x${'ab'.repeat(32)}&contracts=${B}`,
])('the link %s loses no contract', (link) => {
  const { query } = parseQuery(fieldsOf(new URL(link, 'https://page.test/')));
  expect(query?.contracts).toEqual([A, B]);
});

test('each wrong field has a problem of its own', () => {
  const { query, problems } = parseQuery({
    ...BLANK,
    contracts: ',',
    rpc: 'wss://node.test',
    chain: '-1',
    from: '1.000',
  });
  expect(query).toBeUndefined();
  expect(Object.keys(problems)).toEqual(['account', 'contracts', 'rpc', 'chain', 'from']);
});

test("amounts are exact, and a stranger's text is tamed", () => {
  expect(formatAmount(1_234_000_000_000_000_000_001n, 18)).toBe('1,234.000000000000000001 tokens');
  expect(formatAmount(1n, undefined)).toBe('1 base unit');
  expect([86_400, 7200, 61].map(formatPeriod)).toEqual(['day', '2 hours', '61 seconds']);
  expect(plainText('a\u202eb\u0000\n c')).toBe('ab c');
  expect(plainText('x'.repeat(1000), 3)).toBe('xxx…');
});

test('a link to the page stays on its site, whatever its path looks like', () => {
  const page = 'https://page.example//other.example/';
  expect(pageWith('#account=1', `${page}?old=1#request=2`)).toBe(`${page}#account=1`);
});

import { erc20Abi, erc721Abi, maxUint256, parseAbi, zeroAddress } from 'viem';
import { expect, test } from 'vitest';
import { callTo } from '../src/chain/call.ts';
import { interfaceId } from '../src/chain/interfaces.ts';
import { send } from '../src/chain/send.ts';
import { view } from '../src/chain/view.ts';
import { approvals } from '../src/approvals/rights.ts';
import { IDAuth, IDAuthAdministration } from '../src/generated/abis.ts';
import * as auth from '../src/index.ts';
import {
  admin,
  after,
  contracts,
  heldBy,
  newUser,
  refusal,
  revoke,
  rightsOf,
  rpc,
  someone,
  transferFor,
  stopAt,
} from './support/world.ts';

const { token, plainToken, markupToken, nft } = contracts;

test('a grant is listed for both sides, and once revoked it no longer works', async () => {
  const [ann, shop] = [await newUser(plainToken), await newUser()];
  await auth.grant(ann, {
    contract: plainToken,
    grantee: shop.address,
    functions: ['transfer'],
    until: new Date('2040-06-01'),
  });
  await auth.callAsGrantee(shop, transferFor(ann.address, plainToken));

  const list = await rightsOf(ann, plainToken);
  const grant = {
    kind: 'grant',
    grantor: ann.address,
    holder: shop.address,
    functions: ['transfer'],
    endsAt: 2_222_121_600n,
  };
  expect(list).toMatchObject({ granted: [{ ...grant, revocable: true }], held: [] });
  expect(
    list.granted.map((right) => auth.describeRight(right, { ...list, contracts: [] })),
  ).toEqual([
    `${shop.address} may call transfer on ${plainToken} for this account, with no spending limit, until 1 June 2040 at 00:00 UTC.`,
  ]);
  const shops = await rightsOf(shop, plainToken);
  expect(shops).toMatchObject({ granted: [], held: [{ ...grant, revocable: false }] });
  expect(() => auth.planRevocation(shops, shops.held)).toThrow(auth.InputError);

  expect(await revoke(ann, list, list.granted)).toBe(1);
  expect(await refusal(auth.callAsGrantee(shop, transferFor(ann.address, plainToken)))).toBe(
    'NoGrant',
  );
});

test('only a view makes a right: what has expired, or was revoked or replaced, is left out', async () => {
  const ann = await newUser();
  const [lapsed, revoked, replaced, inMilliseconds] = [someone(), someone(), someone(), someone()];
  const terms = { contract: token, functions: ['transfer'], until: 'never' } as const;
  const soon = await after(600);
  await auth.grant(ann, { ...terms, grantee: lapsed, until: soon });
  await auth.grant(ann, { ...terms, grantee: revoked });
  await auth.revokeGrant(ann, { contract: token, grantee: revoked });
  await auth.grant(ann, { ...terms, grantee: replaced });
  await auth.grant(ann, { ...terms, grantee: replaced, functions: ['approve'] });
  await send(ann, callTo(token, IDAuth, 'grant', [inMilliseconds, 'transfer', BigInt(Date.now())]));

  await stopAt(soon - 1n);
  expect((await rightsOf(ann, token)).granted).toHaveLength(3);
  await rpc('evm_mine', Number(soon));
  const { granted } = await rightsOf(ann, token);
  expect(granted).toHaveLength(2);
  expect(heldBy(granted, replaced)).toMatchObject([{ functions: ['approve'] }]);
  expect(heldBy(granted, inMilliseconds)).toMatchObject([{ endsAt: 'never' }]);
});

test("a grantee's approval outlives its grant, and is listed and revoked by itself", async () => {
  const [ann, shop, friend] = [await newUser(), await newUser(), someone()];
  await auth.grant(ann, {
    contract: token,
    grantee: shop.address,
    functions: ['approve'],
    until: 'never',
  });
  await auth.callAsGrantee(shop, {
    contract: token,
    authorizer: ann.address,
    abi: erc20Abi,
    functionName: 'approve',
    args: [friend, maxUint256],
  });
  const both = await rightsOf(ann, token);
  // Or the grantee could approve again in between.
  expect(auth.planRevocation(both, both.granted).map((step) => step.rights[0]?.kind)).toEqual([
    'grant',
    'allowance',
  ]);
  await revoke(ann, both, heldBy(both.granted, shop.address));

  const list = await rightsOf(ann, token);
  expect(list.granted).toMatchObject([{ kind: 'allowance', holder: friend, amount: maxUint256 }]);
  expect((await rightsOf({ address: friend }, token)).held).toMatchObject([
    { kind: 'allowance', grantor: ann.address },
  ]);
  await revoke(ann, list, list.granted);
  expect(await view(ann, token, erc20Abi, 'allowance', [ann.address, friend])).toBe(0n);
});

test("an NFT's operators and approvals are listed, and its overloads are told apart", async () => {
  expect(approvals.interfaces.map(interfaceId)).toEqual(['0x80ac58cd', '0xd9b67a26']);
  const [ann, shop, operator, buyer] = [await newUser(), await newUser(), someone(), someone()];
  for (const id of [1n, 2n]) {
    await send(
      admin,
      callTo(nft, parseAbi(['function mint(address, uint256)']), 'mint', [ann.address, id]),
    );
    await send(ann, callTo(nft, erc721Abi, 'approve', [buyer, id]));
  }
  await send(ann, callTo(nft, erc721Abi, 'setApprovalForAll', [operator, true]));
  await auth.grant(ann, {
    contract: nft,
    grantee: shop.address,
    functions: ['safeTransferFrom'],
    until: await after(3600),
  });
  await auth.callAsGrantee(shop, {
    contract: nft,
    authorizer: ann.address,
    abi: erc721Abi,
    functionName: 'safeTransferFrom',
    args: [ann.address, buyer, 1n],
  });

  const list = await rightsOf(ann, nft);
  expect(list.granted).toMatchObject([
    { kind: 'operator', holder: operator },
    { kind: 'grant' },
    { kind: 'token-approval', tokenId: 2n, holder: buyer },
  ]);
  await revoke(ann, list, list.granted);
  expect(await view(ann, nft, erc721Abi, 'getApproved', [2n])).toBe(zeroAddress);
  expect(await view(ann, nft, erc721Abi, 'isApprovedForAll', [ann.address, operator])).toBe(false);
});

test('the administrator hands its place over, and a grant to an unlisted function is still listed', async () => {
  const [heir, contract] = [await newUser(), markupToken];
  await auth.grant(heir, { contract, grantee: someone(), functions: ['approve'], until: 'never' });
  await auth.transferDAuthAdmin(admin, { contract, to: heir.address });
  const list = await auth.listRights(admin, {
    account: admin.account.address,
    contracts: [contract],
  });
  const rights = list.granted.filter((right) => right.kind === 'handover');
  expect(rights).toMatchObject([{ office: 'dauth', holder: heir.address }]);
  expect(await auth.revokeRights(admin, { list, rights })).toMatchObject({ complete: true });
  expect(await refusal(auth.acceptDAuthAdmin(heir, { contract }))).toBe('NotPendingDAuthAdmin');

  await auth.transferDAuthAdmin(admin, { contract, to: heir.address });
  await auth.acceptDAuthAdmin(heir, { contract });
  await auth.setCallableFunctions(heir, { contract, functions: ['transfer'] });
  expect(
    await refusal(
      auth.grant(heir, { contract, grantee: someone(), functions: ['approve'], until: 'never' }),
    ),
  ).toBe('NotCallable');
  expect((await rightsOf(heir, contract)).granted).toMatchObject([{ functions: ['approve'] }]);
  await auth.renounceDAuthAdmin(heir, { contract });
  expect(await view(heir, contract, IDAuthAdministration, 'dauthAdmin', [])).toBe(zeroAddress);
});

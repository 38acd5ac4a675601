import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import {
  concat,
  encodeErrorResult,
  erc20Abi,
  numberToHex,
  offchainLookupAbiItem,
  size,
} from 'viem';
import { call } from 'viem/actions';
import { expect, onTestFinished, test } from 'vitest';
import { Anchor } from '../src/chain/anchor.ts';
import { Reader } from '../src/chain/reader.ts';
import { view } from '../src/chain/view.ts';
import * as auth from '../src/index.ts';
import { patience } from './support/nodes.ts';
import { admin, rpc, someone } from './support/world.ts';

/** A server that records its requests, and a contract that sends every caller there (EIP-3668). */
async function scene() {
  const requests: unknown[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(404, { connection: 'close' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());

  const contract = someone();
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/lookup`;
  const error = encodeErrorResult({
    abi: [offchainLookupAbiItem],
    args: [contract, [url], '0x', '0x00000000', '0x'],
  });
  // PUSH2 length, DUP1, PUSH1 10, PUSH0, CODECOPY, PUSH0, REVERT: it reverts with what follows.
  const code = concat(['0x61', numberToHex(size(error), { size: 2 }), '0x80600a5f395ffd', error]);
  await rpc('anvil_setCode', contract, code);

  // viem by itself does fetch the URL, so a silent server is our client's doing.
  await expect(call(admin, { to: contract })).rejects.toThrow(url);
  expect(requests.splice(0)).toEqual(['/lookup']);
  return { contract, requests };
}

test('listing does not fetch the URL that a contract names', async () => {
  const { contract, requests } = await scene();
  const list = await auth.listRights(admin, {
    account: someone(),
    contracts: [contract],
    patience,
  });
  expect(requests).toEqual([]);
  expect(list).toMatchObject({ complete: false, gaps: [{ contract }] });
});

// A listing has both of these guards, so it would not show the loss of one.
test('a view does not fetch it, whatever its client would', async () => {
  const { contract, requests } = await scene();
  await expect(view(admin, contract, erc20Abi, 'totalSupply', [])).rejects.toThrow();
  expect(requests).toEqual([]);
});

test("nor does viem's own action, on the client of an anchor", async () => {
  const { contract, requests } = await scene();
  const anchor = await Anchor.drop(new Reader(admin, patience), { chainId: undefined });
  await expect(call(anchor.client(), { to: contract })).rejects.toThrow();
  expect(requests).toEqual([]);
});

test('sending does not fetch it either, and takes the look-up for a refusal', async () => {
  const { contract, requests } = await scene();
  const error = await auth
    .revokeGrant(admin, { contract, grantee: someone() })
    .catch((it: unknown) => it);
  expect(requests).toEqual([]);
  expect(error).toBeInstanceOf(auth.RefusedError);
});

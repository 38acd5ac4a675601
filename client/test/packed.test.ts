import { execFile } from 'node:child_process';
import { cp, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { erc20Abi } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { shop } from '../examples/settings.ts';
import manifest from '../package.json' with { type: 'json' };
import { view } from '../src/chain/view.ts';
import { admin, contracts, rightsOf } from './support/world.ts';

let folder: string;

async function run(command: string, args: string[], cwd = folder): Promise<string> {
  // npm tells its scripts of this project, and the one outside must not hear of it.
  const env = { ...process.env, npm_config_local_prefix: undefined, NO_COLOR: '1' };
  return (await promisify(execFile)(command, args, { cwd, env })).stdout;
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'stylus-auth-client-'));
  await run('npm', ['pack', '--pack-destination', folder], '.');
  await cp('examples', folder, { recursive: true });
  await writeFile(join(folder, 'package.json'), '{ "type": "module" }');
  const { name, version, devDependencies } = manifest;
  const others = (['viem', 'ethers', '@types/node'] as const).map(
    (it) => `${it}@${devDependencies[it]}`,
  );
  await run('npm', [
    'install',
    '--prefer-offline',
    '--ignore-scripts',
    '--no-audit',
    `./${name}-${version}.tgz`,
    ...others,
  ]);
  const options = '--strict --skipLibCheck --module nodenext --target es2023 --types node';
  await run(resolve('node_modules/.bin/tsc'), [
    ...options.split(' '),
    'tour.ts',
    'ethers.ts',
    'shop.ts',
    'agents.ts',
  ]);
});
afterAll(() => rm(folder, { recursive: true, force: true }));

test('the package has its code, licence and README, and nothing else', async () => {
  expect(await readdir(join(folder, 'node_modules', manifest.name))).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'package.json',
  ]);
});

test('installed outside the checkout, it grants, lists and revokes in every system', async () => {
  const lines = (await run('node', ['tour.js'])).split('\n').map((line) => line.trim());
  expect(lines.find((line) => line.includes('10 tokens'))).toContain(
    `${shop} may call transfer on "Harbour Dollar (HBR)" at ${contracts.token} for this account, spending at most 10 tokens every 30 days, until 1 June 2040 at 00:00 UTC. It has 10 tokens left`,
  );
  const kinds = ['authorisation', 'grant', 'delegation', 'delegation', 'delegation', 'key', 'role'];
  expect(lines.filter((line) => line.endsWith(' ended'))).toEqual(
    kinds.map((kind) => `${kind} ended`),
  );
  expect(lines).toContain('relay fulfilled');
  const { token, provider, delegations, keyring, roles, wallet } = contracts;
  expect(
    (
      await rightsOf(
        { address: shop },
        token,
        provider,
        delegations,
        contracts.delegationsV2,
        keyring,
        roles,
      )
    ).held,
  ).toEqual([]);
  expect((await rightsOf(admin.account, wallet)).held).toMatchObject([{ kind: 'identity' }]);
});

test('ethers 6 reaches each overload, and its errors are explained', async () => {
  const { address } = admin.account;
  expect(await run('node', ['ethers.js'])).toBe(`${address} has no grant to ${address}.\n`);
  expect(await view(admin, contracts.token, erc20Abi, 'balanceOf', [shop])).toBe(5n);
  expect((await rightsOf({ address: shop }, contracts.keyring)).held).toMatchObject([{ uses: 1n }]);
});

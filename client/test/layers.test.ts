import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

/** From the bottom up. A folder imports only from the rows before its own. */
const LAYERS = [
  ['generated', 'text', 'util'],
  ['errors'],
  ['input'],
  ['chain'],
  ['model', 'signatures'],
  [
    'approvals',
    'authorisations',
    'dauth',
    'delegation',
    'handovers',
    'keys',
    'roles',
    'subaccounts',
  ],
  ['rights'],
  ['consent'],
  ['index.ts'],
];

const folderOf = (file: string) => file.split(sep)[0] ?? '';
const layerOf = (file: string) => LAYERS.findIndex((it) => it.includes(folderOf(file)));

test('imports between folders run only downwards', () => {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((it) =>
    it.endsWith('.ts'),
  );
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  const imports = files.flatMap((file) =>
    [...readFileSync(join('src', file), 'utf8').matchAll(/from '(\.[^']+)'/g)]
      .map(([, path = '']) => ({ file, target: join(dirname(file), path) }))
      .filter(({ target }) => folderOf(target) !== folderOf(file)),
  );
  expect(imports.length).toBeGreaterThan(50);
  expect(imports.filter(({ file, target }) => layerOf(target) >= layerOf(file))).toEqual([]);
});

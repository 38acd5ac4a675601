import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deadLinks } from './links.mjs';
import { bringOutsideIn } from './outside.mjs';

function convert(path, content) {
  const book = { items: ['Separator', { Chapter: { path, content, sub_items: [] } }] };
  const [, page, source] = bringOutsideIn(book, (file) => `// ${file} \`\`\``).items;
  return { ...page.Chapter, sources: source.Chapter.sub_items.map((it) => it.Chapter) };
}

await test('a link that leaves docs/ leads to a page with the file', () => {
  const { content, sources } = convert('a.md', '[`b`](../src/b.rs) [c](../README.md#c)');
  assert.equal(content, '[`b`](source/src/b.rs.md) [c](index.md#c)');
  assert.deepEqual(
    sources.map((it) => [it.path, it.content]),
    [['source/src/b.rs.md', '# `src/b.rs`\n\n````rust\n// src/b.rs ```\n````\n']],
  );
});

await test('a page from outside docs/ keeps its links into it', () => {
  const { path, content } = convert('../CHANGELOG.md', '[a](docs/a.md#b)');
  assert.deepEqual([path, content], ['project/changelog.md', '[a](../a.md#b)']);
});

await test('code, anchors and other sites are left alone', () => {
  const text = '`f[0](../x)` [a](#a) [b](https://b.test/c)\n```rust\nf[0](../x)\n```\n';
  const { content, sources } = convert('a.md', text);
  assert.deepEqual([content, sources], [text, []]);
});

await test('a link needs its file and its anchor', () => {
  const dead = ['../gone.html', '../b.html#gone', '#b', '../../b.html'];
  const links = ['../b.html', '../b.html#b', 'https://b.test', ...dead];
  const site = new Map([
    ['in/a.html', links.map((link) => `<a href="${link}">`).join('') + '<img src="c.png">'],
    ['b.html', '<h1 id="b">'],
  ]);
  assert.deepEqual(
    deadLinks(site),
    [...dead, 'c.png'].map((link) => `in/a.html: ${link}`),
  );
});

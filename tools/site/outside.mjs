// A site holds only docs/, but the manual links to the rest of the repository too. This gives each
// linked file a page, so that the site needs no host of the repository.

import { posix } from 'node:path';

/**
 * As much of mdBook's book as is used here. A separator is a string, and a part's title has no `Chapter`.
 * @typedef {{ name: string, content: string, path: string, source_path: string, sub_items: Item[], parent_names: string[] }} Chapter
 * @typedef {string | { Chapter?: Chapter }} Item
 * @typedef {{ items: Item[] }} Book
 */

/** @type {Record<string, string>} */
const LANGUAGES = { '.rs': 'rust', '.sol': 'solidity', '.ts': 'typescript', '.json': 'json' };
/** A block or a span of code, which is left alone, or the file and the anchor of a link. */
const CODE_OR_LINK = /^```[^]*?^```|`[^`\n]*`|\]\(([^)#:\s]+)(#[^)\s]*)?\)/gm;

/**
 * Where a file of the repository stands in the book.
 * @param {string} file
 */
function placeOf(file) {
  if (file === 'README.md') return 'index.md';
  if (file.startsWith('docs/')) return file.slice('docs/'.length);
  // A web server may hide a name that starts with a dot.
  const shown = file.replace(/^\./, '');
  return file.endsWith('.md') ? `project/${shown.toLowerCase()}` : `source/${shown}.md`;
}

/**
 * @param {string} name
 * @param {string} content
 * @param {string} path
 * @param {Item[]} sub_items
 * @returns {Item}
 */
function chapter(name, content, path, sub_items = []) {
  return { Chapter: { name, content, path, source_path: path, sub_items, parent_names: [] } };
}

/**
 * @param {string} file
 * @param {string} text
 */
function sourceChapter(file, text) {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  const block = `${fence}${LANGUAGES[posix.extname(file)] ?? 'text'}\n${text}\n${fence}`;
  return chapter(file, `# \`${file}\`\n\n${block}\n`, placeOf(file));
}

/**
 * @param {Item[]} items
 * @returns {Chapter[]}
 */
function chaptersIn(items) {
  const chapters = items.flatMap((it) => (typeof it === 'string' ? [] : (it.Chapter ?? [])));
  return chapters.flatMap((it) => [it, ...chaptersIn(it.sub_items)]);
}

/**
 * @param {Book} book It is changed in place.
 * @param {(file: string) => string} read Takes a path from the repository's root.
 */
export function bringOutsideIn(book, read) {
  /** @type {Set<string>} */
  const sources = new Set();
  for (const page of chaptersIn(book.items)) {
    const file = posix.join('docs', page.path);
    page.path = placeOf(file);
    page.content = page.content.replace(CODE_OR_LINK, (whole, link, anchor = '') => {
      if (!link) return whole;
      const target = posix.join(posix.dirname(file), link);
      const place = placeOf(target);
      if (place.startsWith('source/')) sources.add(target);
      return `](${posix.relative(posix.dirname(page.path), place)}${anchor})`;
    });
  }
  const files = [...sources].toSorted();
  const list = files.map((file) => `- [\`${file}\`](${placeOf(file)})\n`).join('');
  const pages = files.map((file) => sourceChapter(file, read(file)));
  book.items.push(chapter('Linked source', `# Linked source\n\n${list}`, 'source.md', pages));
  return book;
}

// mdBook runs this, as book.toml says: once to ask whether it supports a format, then with the book.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { bringOutsideIn } from './outside.mjs';

if (process.argv[2] !== 'supports') {
  /** @type {[{ root: string }, import('./outside.mjs').Book]} */
  const [{ root }, book] = JSON.parse(await text(process.stdin));
  /** @param {string} file */
  const read = (file) => readFileSync(join(root, file), 'utf8');
  process.stdout.write(JSON.stringify(bringOutsideIn(book, read)));
}

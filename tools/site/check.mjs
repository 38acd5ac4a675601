// Usage: node tools/site/check.mjs FOLDER

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { deadLinks } from './links.mjs';

const folder = process.argv[2];
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
  statSync(join(folder, file)).isFile(),
);
const site = new Map(files.map((file) => [file, readFileSync(join(folder, file), 'utf8')]));
const dead = site.has('index.html') ? deadLinks(site) : ['index.html'];
for (const link of dead) console.error(`error: a link leads nowhere: ${link}`);
if (dead.length > 0) process.exit(1);
console.log(`Every link in ${folder} leads somewhere.`);

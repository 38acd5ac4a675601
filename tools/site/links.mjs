// Finds the dead links of a built site. Links to other sites are not followed.

import { posix } from 'node:path';

/**
 * @param {Map<string, string>} site Each file's text, by its path.
 * @returns {string[]} Each dead link, after its page.
 */
export function deadLinks(site) {
  const dead = [];
  for (const [page, html] of site) {
    if (!page.endsWith('.html')) continue;
    for (const [, link] of html.matchAll(/<(?:a|img|link|script)\s[^>]*?(?:href|src)="([^"]*)"/g)) {
      if (/^[a-z]+:/.test(link)) continue;
      const [file, anchor] = link.split('#').map(decodeURIComponent);
      const target = site.get(file ? posix.join(posix.dirname(page), file) : page);
      if (target === undefined || (anchor && !target.includes(` id="${anchor}"`))) {
        dead.push(`${page}: ${link}`);
      }
    }
  }
  return dead;
}

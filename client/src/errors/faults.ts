import { plainText } from '../text/plain.ts';
import { causes, ownWords } from './causes.ts';

/** Why a request to a node failed. Nodes agree on no codes, so this also reads their words. */
export type Fault =
  /** The contract's own doing: a revert, or any other halt. */
  | 'reverted'
  /** The contract is a Stylus program that is not active. */
  | 'expired'
  /** The node lacks the block or its state. */
  | 'no-block'
  | 'rate-limited'
  /** The reply would have too many events. */
  | 'crowded'
  | 'too-large'
  | 'unsupported'
  | 'unauthorised'
  | 'not-a-node'
  | 'down'
  | 'unreachable'
  | 'unknown';

/** The first that matches counts. The halts are in the words of geth, and of revm. */
const WORDS: [Fault, RegExp][] = [
  ['expired', /Program(Expired|NeedsUpgrade|NotActivated)/],
  [
    'reverted',
    /revert|out ?of ?gas|invalid ?(fe ?)?(opcode|jump)|opcode ?not ?found|write protection|stack ?(underflow|overflow|limit)|return data out of bounds|max call depth|gas uint64 overflow|EVM error|VM execution error|execution ended in/i,
  ],
  ['rate-limited', /rate.?limit|too many requests|request rate|per second|throughput|capacity/i],
  [
    'no-block',
    /(header|block)\b.*not found|unknown block|missing trie node|historical state|state.*not available|not currently canonical/i,
  ],
  [
    'unsupported',
    /method.*(not (exist|found|supported|available|allowed)|disabled)|unsupported method|specify an address/i,
  ],
  [
    'crowded',
    /more than \d+ (results|logs)|logs matched|too many (logs|results)|response (size|body)/i,
  ],
  [
    'unreachable',
    /failed to fetch|fetch failed|load failed|NetworkError|ECONN|ENOTFOUND|connection refused/i,
  ],
  ['not-a-node', /is not valid JSON|JSON\.parse|JSON Parse error|Invalid JSON-RPC response/i],
  ['too-large', /range|results|too (many|large|wide|big|long)|size|limit|exceed|timed? ?out/i],
];

export const EXPIRED =
  'The contract is a Stylus program that has expired or is not active. Its rights are frozen: no one can use, read or revoke them, and they return when it is activated again.';

const ADVICE: Partial<Record<Fault, string>> = {
  expired: EXPIRED,
  'rate-limited': 'The node limits how often it is asked. Wait a minute, or use another node.',
  unauthorised:
    'The node refused access. Check the API key in its URL, wait a minute, or use another node.',
  'not-a-node': "The URL does not answer as a node does. Use the chain's JSON-RPC URL.",
  down: 'The node is down or overloaded. Wait a minute, or use another node.',
  unreachable:
    'The node could not be reached. Check its URL and your connection, or use another node.',
};

export function faultOf(error: unknown): Fault {
  const all = causes(error);
  const has = (...codes: number[]) =>
    all.some((it) => codes.some((code) => it.code === code || it.status === code));
  if (has(429)) return 'rate-limited';
  if (has(401)) return 'unauthorised';
  if (has(413)) return 'too-large';
  // The words of a web page say nothing about the request.
  const status = all.find((it) => it.name === 'HttpRequestError')?.status;
  if (typeof status === 'number') {
    if (status === 403) return 'unauthorised';
    if (status >= 500) return 'down';
    if (status === 404 || status === 405) return 'not-a-node';
  }
  const words = ownWords(error);
  const fault = WORDS.find(([, pattern]) => pattern.test(words))?.[0];
  if (fault === 'expired') return fault;
  if (has(3)) return 'reverted';
  if (has(-32601, 4200)) return 'unsupported';
  // Each runtime has its own words for a connection that failed.
  const isCut = all.some((it) => it.name === 'HttpRequestError') && status === undefined;
  return fault ?? (isCut ? 'unreachable' : 'unknown');
}

/** What to do about a fault, where that does not depend on the request. */
export function adviceOn(fault: Fault): string | undefined {
  return ADVICE[fault];
}

/** Why a request was given up, and what to do. */
export function explainLoss(error: unknown, method: string): string {
  const fault = faultOf(error);
  if (/specify an address/i.test(ownWords(error))) {
    return 'The node searches only the events of named contracts. Name them, or use another node.';
  }
  if (fault === 'unsupported') {
    const what = method === 'eth_getLogs' ? 'search events' : `answer ${method}`;
    return `The node does not ${what}. Use another node.`;
  }
  const words = plainText(ownWords(error).replace(/<[^>]*>/g, ' '), 120).replace(/\.$/, '');
  return adviceOn(fault) ?? `The node kept failing: "${words}". Try again, or use another node.`;
}

import { causes, ownWords } from '../errors/causes.ts';

/** What a failed request calls for. Nodes agree on no codes, so this also reads their words. */
export type Fault = 'reverted' | 'rate-limited' | 'too-large' | 'unknown';

const REVERTED = /revert|out of gas|invalid opcode|write protection/i;
const RATE_LIMITED = /rate.?limit|too many requests|request rate|per second|throughput|capacity/i;
const TOO_LARGE = /range|results|too (many|large|wide|big|long)|size|limit|exceed|timed? ?out/i;

export function faultOf(error: unknown): Fault {
  const words = ownWords(error);
  const has = (code: number) => causes(error).some((it) => it.code === code || it.status === code);
  if (has(3) || REVERTED.test(words)) return 'reverted';
  if (has(429) || RATE_LIMITED.test(words)) return 'rate-limited';
  return has(413) || TOO_LARGE.test(words) ? 'too-large' : 'unknown';
}

import { decodeErrorResult, isHex, type Abi, type Hex } from 'viem';
import { errorsAbi } from '../generated/abis.ts';
import { plainText } from '../text/plain.ts';
import { causes, ownWords } from './causes.ts';
import { RefusedError, StylusAuthError } from './classes.ts';
import { sentences } from './sentences.ts';

/** EIP-1193's code for a request that the user turned down. */
const DECLINED = 4001;
const MAX_FOREIGN_LENGTH = 200;

/** One sentence for revert data, or for an error from this package, viem, ethers or a wallet. */
export function explainError(error: unknown): string {
  if (isHex(error)) return decodeRefusal(error).message;
  const own = causes(error).find((cause) => cause instanceof StylusAuthError);
  if (own) return own.message;
  if (wasDeclined(error)) return 'The request was declined in the wallet.';
  return asRefusal(error)?.message ?? plainText(ownWords(error), MAX_FOREIGN_LENGTH);
}

export function wasDeclined(error: unknown): boolean {
  return causes(error).some((cause) => cause.code === DECLINED);
}

/** The contract's refusal, if that is what caused the error. */
export function asRefusal(error: unknown): RefusedError | undefined {
  const data = causes(error)
    .flatMap((cause) => [cause.raw, cause.data])
    .find((it) => isHex(it));
  if (data) return decodeRefusal(data, error);
  return /execution reverted/i.test(ownWords(error)) ? decodeRefusal('0x', error) : undefined;
}

function decodeRefusal(data: Hex, cause?: unknown): RefusedError {
  try {
    // viem adds Solidity's own `Error(string)` and `Panic(uint256)`.
    const { errorName, args = [] } = decodeErrorResult({ abi: errorsAbi as Abi, data });
    const all = sentences as Record<string, ((args: unknown) => string) | undefined>;
    const reason = plainText(String(args[0]), MAX_FOREIGN_LENGTH);
    const sentence =
      all[errorName]?.(args) ?? `The contract refused with ${errorName}: "${reason}".`;
    return new RefusedError(sentence, { errorName, args, cause });
  } catch {
    const how =
      data === '0x' ? 'and gave no reason' : `with the unknown error ${data.slice(0, 10)}`;
    return new RefusedError(`The contract refused, ${how}.`, { cause });
  }
}

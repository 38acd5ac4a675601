import { decodeErrorResult, isHex, stringify, type Abi, type Hex } from 'viem';
import { errorsAbi } from '../generated/abis.ts';
import { plainText } from '../text/plain.ts';
import { roleName } from '../text/role-names.ts';
import { causes, ownWords } from './causes.ts';
import { RefusedError, StylusAuthError } from './classes.ts';
import { adviceOn, EXPIRED, faultOf } from './faults.ts';
import { foreignAbi, foreignSentences } from './foreign.ts';
import { sentences } from './sentences.ts';
import { obstacleOf, OBSTACLES } from './wallets.ts';

const MAX_FOREIGN_LENGTH = 200;

export interface ExplainOptions {
  /** Your contract's, for its own errors. */
  abi?: Abi;
  /** The names of your roles, of which a chain keeps only the hashes. */
  roleNames?: readonly string[];
}

interface Decoded {
  errorName: string;
  args: readonly unknown[];
}

/** One sentence for revert data, or for an error from this package, viem, ethers or a wallet. */
export function explainError(error: unknown): string;
export function explainError(error: unknown, options: ExplainOptions): string;
export function explainError(error: unknown, { abi, roleNames }: ExplainOptions = {}): string {
  const sentence = sentenceOf(error, abi);
  return sentence.replace(/0x[0-9a-f]{64}\b/g, (id, at: number) =>
    sentence.endsWith('role ', at) ? (roleName(id as Hex, roleNames) ?? id) : id,
  );
}

function sentenceOf(error: unknown, abi: Abi | undefined): string {
  if (isHex(error)) return refusalOf(error, undefined, abi).message;
  const own = causes(error).find((cause) => cause instanceof StylusAuthError);
  const isUnnamed = own instanceof RefusedError && !own.errorName && abi;
  if (own) return ((isUnnamed && asRefusal(own.cause, abi)) || own).message;
  const obstacle = obstacleOf(error);
  if (obstacle) return OBSTACLES[obstacle];
  return (
    asRefusal(error, abi)?.message ??
    adviceOn(faultOf(error)) ??
    plainText(ownWords(error), MAX_FOREIGN_LENGTH)
  );
}

/** The contract's refusal, if that is what caused the error. */
export function asRefusal(error: unknown, abi?: Abi): RefusedError | undefined {
  const fault = faultOf(error);
  if (fault === 'expired') return new RefusedError(EXPIRED, { cause: error });
  const data = causes(error)
    .flatMap((cause) => [cause.raw, cause.data])
    .find((it) => isHex(it));
  return data || fault === 'reverted' ? refusalOf(data ?? '0x', error, abi) : undefined;
}

function refusalOf(data: Hex, cause: unknown, abi: Abi = []): RefusedError {
  // viem adds Solidity's own `Error(string)` and `Panic(uint256)`.
  const known = decode(data, [...errorsAbi, ...foreignAbi]);
  const decoded = known ?? decode(data, abi) ?? decodedByLibrary(cause);
  if (!decoded) {
    const how =
      data === '0x' ? 'and gave no reason' : `with the unknown error ${data.slice(0, 10)}`;
    return new RefusedError(`The contract refused, ${how}.`, { cause });
  }
  const sentence = (known && knownSentence(known)) ?? plainSentence(decoded);
  return new RefusedError(sentence, { ...decoded, cause });
}

function decode(data: Hex, abi: Abi): Decoded | undefined {
  try {
    const { errorName, args = [] } = decodeErrorResult({ abi, data });
    return { errorName, args };
  } catch {
    return undefined;
  }
}

/** viem and ethers decode an error themselves, if the caller gave them its ABI. */
function decodedByLibrary(error: unknown): Decoded | undefined {
  for (const { errorName, args, revert } of causes(error)) {
    const found = (revert ?? { name: errorName, args }) as { name?: unknown; args?: unknown };
    if (typeof found.name === 'string') {
      return { errorName: found.name, args: Array.isArray(found.args) ? [...found.args] : [] };
    }
  }
  return undefined;
}

function knownSentence({ errorName, args }: Decoded): string | undefined {
  const ours = sentences as Record<string, ((args: unknown) => string) | undefined>;
  return ours[errorName]?.(args) ?? foreignSentences.get(errorName)?.(args.map(String));
}

function plainSentence({ errorName, args }: Decoded): string {
  const text = (value: unknown) =>
    typeof value === 'object' ? stringify(value) : String(value as string);
  const reason = plainText(args.map(text).join(', '), MAX_FOREIGN_LENGTH);
  return `The contract refused with ${plainText(errorName)}${args.length > 0 ? `: "${reason}"` : ''}.`;
}

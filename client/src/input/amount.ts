import { parseUnits } from 'viem';
import { InputError } from '../errors/classes.ts';
import { plainText } from '../text/plain.ts';

/** A typed number, in units of its last decimal place. A phone's keypad may have only a comma. */
export function parseAmount(typed: string, decimals: number): bigint {
  const text = typed.normalize('NFKC').replace(/[\s\p{Cf}_'’]/gu, '');
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new InputError(`Type ${text.replace(',', '')} or ${text.replace(',', '.')}.`);
  }
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  const plain = isGrouped ? text.replaceAll(',', '') : text.replace(',', '.');
  if (!/^(\d+\.?\d*|\.\d+)$/.test(plain)) {
    throw new InputError(`"${plainText(typed, 24)}" is not a number such as 12 or 0.5.`);
  }
  // viem would round it.
  if ((plain.split('.')[1] ?? '').replace(/0+$/, '').length > decimals) {
    throw new InputError(
      decimals === 0 ? 'Type a whole number.' : `Type at most ${decimals} decimal places.`,
    );
  }
  return parseUnits(plain, decimals);
}

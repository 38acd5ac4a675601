/** Controls, marks of direction and invisible characters, and heaps of accents. */
const DECEPTIVE = /[\p{C}\p{Zl}\p{Zp}]|(?<=\p{M}{2})\p{M}/gu;

/** A stranger's text, cut short, and without the characters that can disguise what is around it. */
export function plainText(text: string, maxLength = 64): string {
  const start = text.slice(0, maxLength * 4);
  const characters = Array.from(start.replace(/\s+/g, ' ').replace(DECEPTIVE, '').trim());
  const isCut = characters.length > maxLength || start !== text;
  return characters.slice(0, maxLength).join('') + (isCut ? '…' : '');
}

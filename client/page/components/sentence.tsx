import type { Part } from '../../src/index.ts';
import { Copyable } from './copyable.tsx';

/** Every part is set as text, and a name only beside its address. */
export function Sentence({ parts }: { parts: Part[] }) {
  return parts.map((part, index) => {
    if (typeof part === 'string') return part;
    if ('hex' in part) {
      const short =
        part.hex.length > 10 ? `${part.hex.slice(0, 10)}…${part.hex.slice(-6)}` : part.hex;
      return (
        <code key={index} title={part.hex}>
          {short}
        </code>
      );
    }
    return (
      <span key={index}>
        {part.name && (
          <>
            <bdi class="name">“{part.name}”</bdi>{' '}
          </>
        )}
        <Copyable text={part.address} />
      </span>
    );
  });
}

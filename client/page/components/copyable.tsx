import { useEffect, useState } from 'preact/hooks';

const SHOWN_FOR = 1500;

/** An address or a hash, which a tap copies. It is no stop for the Tab key, as a list has hundreds. */
export function Copyable({ text }: { text: string }) {
  const [isCopied, setIsCopied] = useState(false);
  useEffect(() => {
    if (!isCopied) return undefined;
    const timer = setTimeout(() => setIsCopied(false), SHOWN_FOR);
    return () => clearTimeout(timer);
  }, [isCopied]);

  async function copy(element: HTMLElement) {
    try {
      await navigator.clipboard.writeText(text);
      setIsCopied(true);
    } catch {
      // A page without HTTPS has no clipboard, so the reader copies the selection.
      getSelection()?.selectAllChildren(element);
    }
  }

  return (
    <button
      type="button"
      class={isCopied ? 'address copied' : 'address'}
      title="Copy"
      tabIndex={-1}
      onClick={(event) => void copy(event.currentTarget)}
    >
      {/* Where it must break, it does so in the middle. */}
      {text.slice(0, text.length / 2)}
      <wbr />
      {text.slice(text.length / 2)}
    </button>
  );
}

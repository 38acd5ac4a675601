import { useEffect } from 'preact/hooks';

/**
 * When the element that has the focus is removed, a browser starts again from the top of the page.
 * This hands the focus to the nearest `data-keeps-focus` around it that is still there.
 */
export function useKeptFocus() {
  useEffect(() => {
    let path: Element[] = [];
    const remember = (event: Event) => {
      path = event.composedPath().filter((it) => it instanceof Element);
    };
    const observer = new MutationObserver(() => {
      if (path[0]?.isConnected !== false || document.activeElement !== document.body) return;
      const keeper = path.find((it) => it.isConnected && it.hasAttribute('data-keeps-focus'));
      if (keeper instanceof HTMLElement) keeper.focus({ preventScroll: true });
    });
    addEventListener('focusin', remember);
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, []);
}

export const KEEPS_FOCUS = { 'data-keeps-focus': true, tabIndex: -1 };

import { useEffect, useState } from 'preact/hooks';

/** Milliseconds for which new buttons ignore taps, so that the second of a double tap hits none. */
const SETTLING = 700;

/** The class of a row of buttons that is new whenever `stage` changes. */
export function useActionsClass(stage: string): string {
  const [settled, setSettled] = useState<string>();
  useEffect(() => {
    setSettled(undefined);
    const timer = setTimeout(() => setSettled(stage), SETTLING);
    return () => clearTimeout(timer);
  }, [stage]);
  return settled === stage ? 'actions' : 'actions settling';
}

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { planRevocation, restOf, unusedSignatures, type RightsList } from '../../src/index.ts';
import { count } from '../../src/text/format.ts';
import { KEEPS_FOCUS } from '../use-kept-focus.ts';
import { useRevocation, type Selection } from '../use-revocation.ts';
import type { Wallet } from '../use-wallet.ts';
import { Outcomes, Plan, verdict } from './revocation.tsx';
import { WalletProblem } from './wallet-bar.tsx';

interface Props {
  list: RightsList;
  selection: Selection;
  wallet: Wallet;
  onClose: (hasRun: boolean) => void;
}

/** Milliseconds for which new buttons ignore taps, so that the second of a double tap hits none. */
const SETTLING = 700;

export function RevokeDialog({ list, selection: first, wallet, onClose }: Props) {
  const [chosen, setChosen] = useState(first);
  const [cancelsAll, setCancelsAll] = useState(false);
  const offers = useMemo(() => unusedSignatures(list), [list]);
  const { rights } = chosen;
  const signatures = cancelsAll ? offers : chosen.signatures;
  const steps = useMemo(() => planRevocation(list, rights, signatures), [list, rights, signatures]);
  const { stage, start, stop, review } = useRevocation(list, wallet.connection);
  const [settled, setSettled] = useState<string>();
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);

  useLayoutEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
    heading.current?.focus();
  }, [stage.name]);

  useEffect(() => {
    const timer = setTimeout(() => setSettled(stage.name), SETTLING);
    return () => clearTimeout(timer);
  }, [stage.name]);

  const close = () => dialog.current?.close();
  const isRetry = chosen !== first;
  const isSending = stage.name === 'sending';
  const rest = stage.name === 'done' ? restOf(list, stage.revocation) : undefined;
  const isElsewhere = wallet.connection && wallet.connection.chainId !== list.chainId;
  const task = rights.length > 0 ? `Revoke ${count(rights.length, 'right')}` : 'Cancel signatures';
  return (
    <dialog
      ref={dialog}
      aria-labelledby="revoke-title"
      onCancel={(event) => {
        if (!isSending) return;
        event.preventDefault();
        stop();
      }}
      // A browser closes it on a second Escape regardless, and the outcome must not be lost.
      onClose={() =>
        isSending ? dialog.current?.showModal() : onClose(stage.name === 'done' || isRetry)
      }
    >
      <h2 id="revoke-title" ref={heading} tabIndex={-1} aria-live="polite">
        {stage.name === 'done'
          ? verdict(stage.revocation)
          : `${task} in ${count(steps.length, 'transaction')}`}
      </h2>
      <div class="scroll" {...KEEPS_FOCUS}>
        {stage.name === 'done' ? (
          <Outcomes list={list} revocation={stage.revocation} />
        ) : (
          <Plan list={list} steps={steps} />
        )}
      </div>
      {stage.name === 'review' && !isRetry && offers.length > chosen.signatures.length && (
        <label class="check">
          <input
            type="checkbox"
            checked={cancelsAll}
            onChange={(event) => setCancelsAll(event.currentTarget.checked)}
          />
          Also cancel all unused signatures, which could give new rights later
        </label>
      )}
      <div class={settled === stage.name ? 'actions' : 'actions settling'} {...KEEPS_FOCUS}>
        <output class={isSending ? undefined : 'problem'}>
          {stage.name === 'review' && stage.problem}
          {stage.name === 'sending' && stage.status}
          {stage.name === 'done' && stage.revocation.stopped?.advice}
        </output>
        {!isSending && isElsewhere && (
          <button type="button" onClick={() => void wallet.switchTo(list.chainId, 'dialog')}>
            Switch network
          </button>
        )}
        {stage.name === 'review' && (
          <>
            <button type="button" onClick={close}>
              Cancel
            </button>
            <button
              type="button"
              class="primary"
              onClick={() => void start({ rights, signatures })}
            >
              Revoke
            </button>
          </>
        )}
        {isSending && (
          <button type="button" onClick={stop}>
            Stop
          </button>
        )}
        {rest && !isElsewhere && (
          <button
            type="button"
            onClick={() => {
              setChosen(rest);
              setCancelsAll(false);
              review();
            }}
          >
            Go on with the rest
          </button>
        )}
        {stage.name === 'done' && (
          <button type="button" class="primary" onClick={close}>
            Done
          </button>
        )}
        <WalletProblem wallet={wallet} place="dialog" />
      </div>
    </dialog>
  );
}

import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { planRevocation, restOf, unusedSignatures, type RightsList } from '../../src/index.ts';
import { confirmationsFor } from '../../src/rights/batches.ts';
import { count } from '../../src/text/format.ts';
import { useActionsClass } from '../use-actions-class.ts';
import { useBatching } from '../use-batching.ts';
import { KEEPS_FOCUS } from '../use-kept-focus.ts';
import { useRevocation, type Selection } from '../use-revocation.ts';
import type { Wallet } from '../use-wallet.ts';
import { Outcomes, Plan, verdict } from './revocation.tsx';
import { isUnverified } from './signatures.tsx';
import { WalletProblem } from './wallet-bar.tsx';

interface Props {
  list: RightsList;
  selection: Selection;
  wallet: Wallet;
  onClose: (hasRun: boolean) => void;
}

export function RevokeDialog({ list, selection: first, wallet, onClose }: Props) {
  const [chosen, setChosen] = useState(first);
  const [cancelsAll, setCancelsAll] = useState(false);
  const offers = useMemo(
    () =>
      unusedSignatures(list).filter(
        (it) => !isUnverified(it.contract, list) || first.signatures.some(({ id }) => id === it.id),
      ),
    [list, first],
  );
  const { rights } = chosen;
  const signatures = cancelsAll ? offers : chosen.signatures;
  const steps = useMemo(() => planRevocation(list, rights, signatures), [list, rights, signatures]);
  const { stage, start, stop, review } = useRevocation(list, wallet.connection);
  const actionsClass = useActionsClass(stage.name);
  const batching = useBatching(wallet.connection);
  const [wantsBatch, setWantsBatch] = useState(true);
  const confirmations = useMemo(
    () => (batching ? confirmationsFor(steps, batching) : steps.length),
    [steps, batching],
  );
  const canBatch = confirmations < steps.length;
  const isBatched = canBatch && wantsBatch;
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);

  useLayoutEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
    heading.current?.focus();
  }, [stage.name]);

  const close = () => dialog.current?.close();
  const isRetry = chosen !== first;
  const isSending = stage.name === 'sending';
  const rest = stage.name === 'done' ? restOf(list, stage.revocation) : undefined;
  const hasSunk =
    stage.name === 'done' &&
    stage.revocation.steps?.some((it) => it.batchId && it.status === 'failed');
  const isElsewhere = wallet.connection && wallet.connection.chainId !== list.chainId;
  const task = rights.length > 0 ? `Revoke ${count(rights.length, 'right')}` : 'Cancel signatures';
  const effort = isBatched
    ? `with ${count(confirmations, 'confirmation')}`
    : `in ${count(steps.length, 'transaction')}`;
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
        {stage.name === 'done' ? verdict(stage.revocation) : `${task} ${effort}`}
      </h2>
      <div class="scroll" {...KEEPS_FOCUS}>
        {stage.name === 'done' ? (
          <Outcomes list={list} revocation={stage.revocation} />
        ) : (
          <Plan list={list} steps={steps} isBatched={isBatched} />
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
      {stage.name === 'review' && canBatch && (
        <label class="check">
          <input
            type="checkbox"
            checked={wantsBatch}
            onChange={(event) => setWantsBatch(event.currentTarget.checked)}
          />
          Send the calls together. A wallet that takes only a few at once asks more often.
          {batching === 'after-upgrade' && ' Yours will first ask to make this a smart account.'}
        </label>
      )}
      <div class={actionsClass} {...KEEPS_FOCUS}>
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
              onClick={() => void start({ rights, signatures }, !isBatched)}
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
              if (hasSunk) setWantsBatch(false);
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

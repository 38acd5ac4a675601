import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { createClient, custom } from 'viem';
import {
  explainError,
  planRevocation,
  revokeRights,
  type Revocation,
  type Right,
  type RightsList,
} from '../../src/index.ts';
import { count } from '../../src/text/format.ts';
import type { Connection } from '../use-wallet.ts';
import { Outcomes, Plan } from './revocation.tsx';

interface Props {
  list: RightsList;
  rights: Right[];
  connection: Connection | undefined;
  onClose: (hasRun: boolean) => void;
}

type Stage =
  | { name: 'review'; problem?: string }
  | { name: 'sending'; status: string }
  | { name: 'done'; revocation: Revocation };

export function RevokeDialog({ list, rights, connection, onClose }: Props) {
  const steps = useMemo(() => planRevocation(list, rights), [list, rights]);
  const [stage, setStage] = useState<Stage>({ name: 'review' });
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);

  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
    heading.current?.focus();
  }, [stage.name]);

  async function revoke() {
    if (!connection)
      return setStage({ name: 'review', problem: 'The wallet is no longer connected.' });
    setStage({ name: 'sending', status: 'Checking the rights through your wallet…' });
    try {
      const client = createClient({
        account: connection.account,
        transport: custom(connection.provider),
        pollingInterval: 1000,
      });
      const revocation = await revokeRights(client, {
        list,
        rights,
        onProgress: ({ step, steps, hash }) =>
          setStage({
            name: 'sending',
            status: `Transaction ${step} of ${steps}: ${hash ? 'waiting for the chain…' : 'confirm it in your wallet.'}`,
          }),
      });
      setStage({ name: 'done', revocation });
    } catch (error) {
      setStage({ name: 'review', problem: explainError(error) });
    }
  }

  const close = () => dialog.current?.close();
  const isSending = stage.name === 'sending';
  return (
    <dialog
      ref={dialog}
      aria-labelledby="revoke-title"
      onCancel={(event) => isSending && event.preventDefault()}
      // A browser closes it on a second Escape regardless, and the outcome must not be lost.
      onClose={() => (isSending ? dialog.current?.showModal() : onClose(stage.name === 'done'))}
    >
      <h2 id="revoke-title" ref={heading} tabIndex={-1}>
        {stage.name === 'done'
          ? verdict(stage.revocation)
          : `Revoke ${count(rights.length, 'right')} in ${count(steps.length, 'transaction')}`}
      </h2>
      <div class="scroll">
        {stage.name === 'done' ? (
          <Outcomes list={list} revocation={stage.revocation} />
        ) : (
          <Plan list={list} steps={steps} />
        )}
      </div>
      <div class="actions">
        <output class={stage.name === 'review' ? 'problem' : undefined}>
          {stage.name === 'review' && stage.problem}
          {stage.name === 'sending' && stage.status}
        </output>
        {stage.name === 'review' && (
          <>
            <button type="button" onClick={close}>
              Cancel
            </button>
            <button type="button" class="primary" onClick={() => void revoke()}>
              Revoke
            </button>
          </>
        )}
        {stage.name === 'done' && (
          <button type="button" class="primary" onClick={close}>
            Done
          </button>
        )}
      </div>
    </dialog>
  );
}

function verdict({ complete, outcomes }: Revocation): string {
  const all = count(outcomes.length, 'right');
  const ended = outcomes.filter(({ state }) => state === 'ended').length;
  if (complete) return `${all} ended`;
  return ended < outcomes.length
    ? `${ended} of ${all} ended`
    : `${all} ended, but a transaction failed`;
}

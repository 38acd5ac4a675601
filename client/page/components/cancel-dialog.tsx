import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { createClient, custom, type Hash } from 'viem';
import { boundToChain } from '../../src/consent/answer.ts';
import {
  cancelAllAnnouncements,
  cancelAnnouncement,
  explainError,
  RefusedError,
  type AnnouncedCall,
  type Announcement,
  type RightsList,
  type Sender,
} from '../../src/index.ts';
import { count } from '../../src/text/format.ts';
import { useActionsClass } from '../use-actions-class.ts';
import { KEEPS_FOCUS } from '../use-kept-focus.ts';
import type { Connection, Wallet } from '../use-wallet.ts';
import { AnnouncementText } from './announcements.tsx';
import { Copyable } from './copyable.tsx';
import { ConnectButtons, WalletProblem } from './wallet-bar.tsx';

interface Props {
  list: RightsList;
  announcement: Announcement;
  wallet: Wallet;
  onClose: (hasRun: boolean) => void;
}

type Stage =
  | { name: 'review'; problem?: string }
  | { name: 'sending' }
  | { name: 'done'; verdict: string; hash: Hash };

const GONE = 'It no longer waits. It was cancelled, it lapsed, or the call was made.';

/** Any connected account may try, since the contract knows who is a guardian. */
export function CancelDialog({ list, announcement, wallet, onClose }: Props) {
  const { connection } = wallet;
  const [stage, setStage] = useState<Stage>({ name: 'review' });
  const [cancelsAll, setCancelsAll] = useState(false);
  const actionsClass = useActionsClass(stage.name);
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  const same = ofSameCaller(announcement, list);

  useLayoutEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
    heading.current?.focus();
  }, [stage.name]);

  async function start({ account, provider }: Connection) {
    const client = createClient({ account, transport: custom(provider), pollingInterval: 1000 });
    const sender = boundToChain(client, list.chainId);
    setStage({ name: 'sending' });
    try {
      setStage({ name: 'done', ...(await cancel(sender, announcement, cancelsAll ? same : [])) });
    } catch (error) {
      const isGone =
        error instanceof RefusedError && error.errorName === 'AccessManagerNotScheduled';
      setStage({ name: 'review', problem: isGone ? GONE : explainError(error) });
    }
  }

  const hasRun = stage.name !== 'review' || stage.problem !== undefined;
  const isElsewhere = connection && connection.chainId !== list.chainId;
  return (
    <dialog ref={dialog} aria-labelledby="cancel-title" onClose={() => onClose(hasRun)}>
      <h2 id="cancel-title" ref={heading} tabIndex={-1} aria-live="polite">
        {stage.name === 'done' ? stage.verdict : 'Cancel this announcement'}
      </h2>
      <div class="scroll">
        <AnnouncementText announcement={announcement} list={list} />
        <p class="note">Whoever announced it keeps its role, and can announce it again.</p>
        {announcement.kind === 'delay' && (
          <p class="note">
            Calls that were announced under the shorter delay keep their time. Cancel them after
            this.
          </p>
        )}
        {stage.name === 'done' && (
          <p class="quiet">
            Transaction <Copyable text={stage.hash} />
          </p>
        )}
      </div>
      {stage.name === 'review' && same.length > 0 && (
        <label class="check">
          <input
            type="checkbox"
            checked={cancelsAll}
            onChange={(event) => setCancelsAll(event.currentTarget.checked)}
          />
          Cancel {same.length > 1 ? `all ${same.length} calls` : 'every call'} of this address under
          the same roles, and any newer ones
        </label>
      )}
      <div class={actionsClass} {...KEEPS_FOCUS}>
        <output class={stage.name === 'review' ? 'problem' : undefined}>
          {stage.name === 'review' && stage.problem}
          {stage.name === 'sending' && 'Confirm it in your wallet. Closing this does not stop it.'}
        </output>
        <button
          type="button"
          class={stage.name === 'done' ? 'primary' : undefined}
          onClick={() => dialog.current?.close()}
        >
          {stage.name === 'done' ? 'Done' : 'Close'}
        </button>
        {stage.name === 'review' && !connection && (
          <ConnectButtons wallet={wallet} place="dialog" />
        )}
        {stage.name === 'review' && isElsewhere && (
          <button type="button" onClick={() => void wallet.switchTo(list.chainId, 'dialog')}>
            Switch network
          </button>
        )}
        {stage.name === 'review' && connection && !isElsewhere && (
          <button type="button" class="primary" onClick={() => void start(connection)}>
            {cancelsAll ? 'Cancel them' : 'Cancel it'}
          </button>
        )}
        <WalletProblem wallet={wallet} place="dialog" />
      </div>
    </dialog>
  );
}

/** The calls to cancel along with this one. Only for a removal do they include what no guardian can end. */
function ofSameCaller(one: Announcement, { announcements = [] }: RightsList): AnnouncedCall[] {
  if (one.kind !== 'call') return [];
  return announcements
    .filter((it) => it.kind === 'call')
    .filter((it) => it.contract === one.contract && it.caller === one.caller)
    .filter((it) => one.removesWith ?? !it.removesWith);
}

async function cancel(sender: Sender, announcement: Announcement, all: AnnouncedCall[]) {
  const [first] = all;
  if (!first) {
    const receipt = await cancelAnnouncement(sender, announcement);
    return { verdict: 'Cancelled', hash: receipt.transactionHash };
  }
  const { roles, endsRemovals, receipt } = await cancelAllAnnouncements(sender, {
    ...first,
    roles: all.flatMap((it) => it.removesWith ?? it.roles),
  });
  const ended = all.filter((it) =>
    it.removesWith ? endsRemovals : it.roles.some((role) => roles.includes(role)),
  );
  const verdict = `${ended.length} of ${count(all.length, 'call')} no longer waiting`;
  return { verdict, hash: receipt.transactionHash };
}

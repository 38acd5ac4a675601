import type { Anchor } from '../chain/anchor.ts';
import { readEvents } from './events.ts';
import type { ReadBack } from './read-back.ts';
import type { StepReport } from './revocation.ts';

const HELD_BACK = 'It was held back, because it gives up the power to end';
const UNENDED = `${HELD_BACK} a selected right that has not ended.`;
const UNSEEN = `${HELD_BACK} rights in this contract, and some may be missing from the list. List the rights again, or use another node.`;
const NEWER = `${HELD_BACK} a right that was given after the list was read. List the rights again.`;

/** Why a step that gives up the account's own power must wait, if it must. It cannot be undone. */
export async function reasonToHoldBack(chain: ReadBack, anchor: Anchor, report: StepReport) {
  const { abdicates, call } = report.step;
  if (!abdicates) return undefined;
  if (!(await areEarlierDone(chain, anchor, report))) return UNENDED;

  const { gaps, toBlock } = chain.list;
  // The blocks that a late node kept from the list are searched below.
  const hasGap = gaps.some((it) => it.contract === call.contract && it.cause !== 'node-behind');
  const isRecent = !anchor.doubt || chain.reports.some((it) => it.minedIn);
  if (hasGap || !isRecent) return UNSEEN;
  if (anchor.head.number === toBlock) return undefined;

  // A holder may have passed its right on, or appointed another, just before it lost it.
  const range = { fromBlock: toBlock + 1n, toBlock: anchor.head.number };
  const since = await readEvents(anchor, [abdicates.appointments], range);
  if (since.logs.length > 0) return NEWER;
  return since.gaps.length > 0 ? UNSEEN : undefined;
}

/** Whether all that the earlier steps in the same contract were to take from others has ended. */
async function areEarlierDone(chain: ReadBack, anchor: Anchor, report: StepReport) {
  const earlier = chain.reports
    .slice(0, chain.reports.indexOf(report))
    .filter(({ step }) => step.call.contract === report.step.call.contract && !step.signatures);
  const rights = earlier.flatMap((it) => it.step.rights);
  const ofOthers = rights.filter((right) => right.holder !== chain.list.account);
  return (
    earlier.every(({ step, status }) => !step.always || status === 'done') &&
    (await chain.read(anchor, ofOthers)).every((state) => state === 'ended')
  );
}

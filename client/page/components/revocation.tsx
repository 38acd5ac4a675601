import {
  describeRightInParts,
  type Outcome,
  type Part,
  type Revocation,
  type Right,
  type RightsList,
  type Step,
  type StepReport,
} from '../../src/index.ts';
import { named } from '../../src/rights/describe-right.ts';
import { pendingOf, problemOf } from '../../src/rights/revocation.ts';
import { count } from '../../src/text/format.ts';
import { Copyable } from './copyable.tsx';
import { Paged } from './paged.tsx';
import { Sentence } from './sentence.tsx';
import { describeSignatures } from './signatures.tsx';

const STATES: Record<Outcome['state'], string> = {
  ended: 'Ended',
  live: 'Still in force',
  unknown: 'Not known to have ended',
};

interface PlanProps {
  list: RightsList;
  steps: Step[];
  isBatched: boolean;
}

export function Plan({ list, steps, isBatched }: PlanProps) {
  const sentence = (right: Right) => (
    <p key={right.id}>
      <Sentence parts={describeRightInParts(right, list)} />
    </p>
  );
  return (
    <ol class="steps">
      {steps.map(({ call, rights, note, alsoEnds, signatures, abdicates }, index) => (
        <li key={index}>
          <h3>
            {isBatched ? 'Call' : 'Transaction'} {index + 1}{' '}
            {signatures ? 'cancels signatures' : `ends ${count(rights.length, 'right')}`}
            {alsoEnds && `, and ${count(alsoEnds.length, 'listed budget')} below`}
          </h3>
          {signatures && (
            <p>
              <Sentence parts={describeSignatures(signatures, list)} />
            </p>
          )}
          <Paged items={rights} as="p">
            {sentence}
          </Paged>
          {note && <p class="note">{note}</p>}
          {alsoEnds && (
            <div class="below">
              <p class="quiet">These end with it:</p>
              <Paged items={alsoEnds} as="p">
                {sentence}
              </Paged>
            </div>
          )}
          {isBatched && abdicates && (
            <p class="quiet">It is confirmed by itself, once the others are seen to have ended.</p>
          )}
          <p class="quiet">
            Your wallet will show a call of {call.functionName} on{' '}
            <Sentence parts={[named(call.contract, list)]} />
          </p>
        </li>
      ))}
    </ol>
  );
}

type Row = Omit<Outcome, 'right'> & { id: string; label: string; parts: () => Part[] };

export function Outcomes({ list, revocation }: { list: RightsList; revocation: Revocation }) {
  const rows = [
    ...(revocation.steps ?? []).flatMap((report) => signatureRow(report, list) ?? []),
    ...revocation.outcomes.map(({ right, ...outcome }): Row => ({
      ...outcome,
      id: right.id,
      label: STATES[outcome.state],
      parts: () => describeRightInParts(right, list),
    })),
  ].toSorted((a, b) => Number(a.state === 'ended') - Number(b.state === 'ended'));
  return (
    <>
      <p class="quiet">This is what the contracts last answered.</p>
      <ul class="steps">
        <Paged items={rows} as="li">
          {({ id, state, label, problem, pending, hash, parts }) => (
            <li key={id} class={state}>
              <p>
                <span class="tag">{label}</span>{' '}
                {problem && <span class={pending ? 'note' : 'problem'}>{problem}</span>}
              </p>
              <p>
                <Sentence parts={parts()} />
              </p>
              {hash && (
                <p class="quiet">
                  {pending === 'proposed' ? 'Proposal' : 'Transaction'} <Copyable text={hash} />
                </p>
              )}
            </li>
          )}
        </Paged>
      </ul>
    </>
  );
}

function signatureRow(report: StepReport, list: RightsList): Row | undefined {
  const { step, status, hash } = report;
  const { signatures } = step;
  if (!signatures) return undefined;
  return {
    id: signatures.id,
    state: status === 'done' ? 'ended' : 'live',
    label: status === 'done' ? 'Cancelled' : 'Not cancelled',
    problem: problemOf(report),
    pending: pendingOf(report),
    hash,
    parts: () => describeSignatures(signatures, list),
  };
}

export function verdict({ complete, outcomes, steps = [] }: Revocation): string {
  const all = count(outcomes.length, 'right');
  const ended = outcomes.filter(({ state }) => state === 'ended').length;
  const hasSignatures = steps.some(({ step }) => step.signatures);
  if (complete && outcomes.length === 0) return 'Unused signatures cancelled';
  if (complete) return `${all} ended${hasSignatures ? ', and unused signatures cancelled' : ''}`;
  if (ended === 0 && steps.some(({ status }) => status === 'proposed')) {
    return 'Proposed; it awaits the other owners';
  }
  if (outcomes.length === 0) return 'Some signatures are not cancelled';
  if (ended === outcomes.length) return `${all} ended, but a step is not done`;
  const open = outcomes.filter(
    ({ state, hash, pending }) => pending ?? (hash && state === 'unknown'),
  );
  return `${ended} of ${all} ended${open.length > 0 ? `, and ${open.length} more may` : ''}`;
}

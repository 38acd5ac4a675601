import {
  describeRightInParts,
  type Outcome,
  type Revocation,
  type RightsList,
  type Step,
} from '../../src/index.ts';
import { named } from '../../src/rights/describe-right.ts';
import { count } from '../../src/text/format.ts';
import { Sentence } from './sentence.tsx';

const STATES: Record<Outcome['state'], string> = {
  ended: 'Ended',
  live: 'Still in force',
  unknown: 'Could not be read back',
};

export function Plan({ list, steps }: { list: RightsList; steps: Step[] }) {
  return (
    <ol class="steps">
      {steps.map(({ call, rights, note }, index) => (
        <li key={index}>
          <h3>
            Transaction {index + 1} ends {count(rights.length, 'right')}
          </h3>
          {rights.map((right) => (
            <p key={right.id}>
              <Sentence parts={describeRightInParts(right, list)} />
            </p>
          ))}
          {note && <p class="note">{note}</p>}
          <p class="quiet">
            Your wallet will show a call of {call.functionName} on{' '}
            <Sentence parts={[named(call.contract, list)]} />
          </p>
        </li>
      ))}
    </ol>
  );
}

export function Outcomes({ list, revocation }: { list: RightsList; revocation: Revocation }) {
  const endedLast = revocation.outcomes.toSorted(
    (a, b) => Number(a.state === 'ended') - Number(b.state === 'ended'),
  );
  return (
    <>
      <p class="quiet">This is what the contracts answer now.</p>
      <ul class="steps">
        {endedLast.map(({ right, state, problem }) => (
          <li key={right.id} class={state}>
            <p>
              <span class="tag">{STATES[state]}</span>{' '}
              {problem && <span class="problem">{problem}</span>}
            </p>
            <p>
              <Sentence parts={describeRightInParts(right, list)} />
            </p>
          </li>
        ))}
      </ul>
    </>
  );
}

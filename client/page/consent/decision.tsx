import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { canSign } from '../../src/consent/answer.ts';
import { risksOf } from '../../src/consent/cost.ts';
import type { CheckedRequest } from '../../src/consent/request.ts';
import type { Review } from '../../src/consent/review.ts';
import { Copyable } from '../components/copyable.tsx';
import { useActionsClass } from '../use-actions-class.ts';
import { LoweringForm } from './lowering-form.tsx';
import { lower, type Lowering } from './lowering.ts';
import { Cost, Terms } from './terms.tsx';
import type { Way } from './use-answer.ts';

interface Props {
  request: CheckedRequest;
  review: Review;
  typed: Lowering;
  problem: string | undefined;
  onType: (typed: Lowering) => void;
  onGive: (terms: CheckedRequest, way: Way) => void;
  onDecline: () => void;
}

/** The terms, the form that lowers them, and the buttons. */
export function Decision({ request, review, typed, problem, onType, onGive, onDecline }: Props) {
  const { terms, problems } = lower(request, review, typed);
  const risks = risksOf(terms, review);
  const [way, setWay] = useState<Way>();
  const actionsClass = useActionsClass(way ?? 'open');

  function choose(chosen: Way) {
    // A mistyped limit must not give the whole request.
    const [wrong] = Object.keys(problems);
    if (wrong) document.getElementById(wrong)?.focus();
    else if (risks.unlimited || risks.permanent) setWay(chosen);
    else onGive(terms, chosen);
  }

  return (
    <>
      <Terms terms={terms} review={review} />
      <LoweringForm {...{ request, review, typed, problems }} onChange={onType} />
      <Cost terms={terms} review={review} />
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <div class={actionsClass}>
        <button type="button" onClick={onDecline}>
          Decline
        </button>
        {canSign(terms, review) && (
          <button type="button" onClick={() => choose('sign')}>
            Sign
          </button>
        )}
        <button type="button" class="primary" onClick={() => choose('send')}>
          Allow
        </button>
      </div>
      {canSign(terms, review) && (
        <p class="quiet">
          Allow sends a transaction. Sign gives the same grant, and leaves the gas to the
          application.
        </p>
      )}
      {way && (
        <SecondStep
          {...risks}
          terms={terms}
          onClose={() => setWay(undefined)}
          onConfirm={() => onGive(terms, way)}
        />
      )}
    </>
  );
}

interface SecondStepProps extends ReturnType<typeof risksOf> {
  terms: CheckedRequest;
  onClose: () => void;
  onConfirm: () => void;
}

/** It is modal, so the terms cannot change behind it. */
function SecondStep({ unlimited, permanent, terms, onClose, onConfirm }: SecondStepProps) {
  const [isUnderstood, setIsUnderstood] = useState(false);
  const actionsClass = useActionsClass('second step');
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    heading.current?.focus();
  }, []);
  const lacks = [unlimited && 'no real limit', permanent && 'no real end'].filter(Boolean);
  return (
    <dialog ref={dialog} class="second-step" aria-labelledby="second-step" onClose={onClose}>
      <h2 id="second-step" ref={heading} tabIndex={-1}>
        This grant has {lacks.join(' and ')}
      </h2>
      <p>
        Whoever has or steals the key of <Copyable text={terms.grantee} /> could{' '}
        {unlimited ? 'take all that you have in this contract' : 'spend your tokens'}
        {permanent ? ', even years from now' : ''}, without asking you again.
      </p>
      <label class="check">
        <input
          type="checkbox"
          checked={isUnderstood}
          onChange={(event) => setIsUnderstood(event.currentTarget.checked)}
        />
        I know this address, and trust it with that
      </label>
      <div class={actionsClass}>
        <button type="button" class="primary" onClick={() => dialog.current?.close()}>
          Go back
        </button>
        <button type="button" disabled={!isUnderstood} onClick={onConfirm}>
          Give it anyway
        </button>
      </div>
    </dialog>
  );
}

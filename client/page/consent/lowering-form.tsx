import type { CheckedRequest } from '../../src/consent/request.ts';
import type { Review } from '../../src/consent/review.ts';
import { formatPeriod } from '../../src/text/format.ts';
import { UNITS, type Lowering, type Problems } from './lowering.ts';

interface Props {
  request: CheckedRequest;
  review: Review;
  typed: Lowering;
  problems: Problems;
  onChange: (typed: Lowering) => void;
}

export function LoweringForm({ request, review, typed, problems, onChange }: Props) {
  const input = (name: keyof Problems) => (
    <input
      id={name}
      type="text"
      inputMode="decimal"
      placeholder="As asked"
      autocomplete="off"
      value={typed[name]}
      aria-invalid={Boolean(problems[name])}
      aria-describedby={`${name}-note`}
      onInput={(event) => onChange({ ...typed, [name]: event.currentTarget.value })}
    />
  );
  const note = (name: keyof Problems) => (
    <p id={`${name}-note`} class="problem" aria-live="polite">
      {problems[name]}
    </p>
  );
  const unit = review.contract.decimals === undefined ? 'Base units' : 'Tokens';
  const span = request.period === 'once' ? 'in all' : `every ${formatPeriod(request.period)}`;
  return (
    <fieldset class="card lowering">
      <legend>You can give less</legend>
      {review.metered.length > 0 ? (
        <div class="field">
          <label htmlFor="amount">
            {unit} {span}
          </label>
          {input('amount')}
          {note('amount')}
        </div>
      ) : (
        <p class="quiet intro">The contract can keep this grant to no amount.</p>
      )}
      <div class="field">
        <label htmlFor="time">End it after</label>
        <div class="pair">
          {input('time')}
          <select
            aria-label="Unit of time"
            value={typed.unit}
            onChange={(event) =>
              onChange({ ...typed, unit: event.currentTarget.value as Lowering['unit'] })
            }
          >
            {Object.keys(UNITS).map((it) => (
              <option key={it}>{it}</option>
            ))}
          </select>
        </div>
        {note('time')}
      </div>
    </fieldset>
  );
}

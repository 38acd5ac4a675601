import { mostCostOf, risksOf } from '../../src/consent/cost.ts';
import type { CheckedRequest } from '../../src/consent/request.ts';
import type { Review } from '../../src/consent/review.ts';
import { canPassOn } from '../../src/dauth/budget-tree.ts';
import { describeRightInParts, type Cap, type Grant } from '../../src/index.ts';
import { named } from '../../src/rights/describe-right.ts';
import { formatChain } from '../../src/text/chains.ts';
import { count, formatAge, formatAmount, formatPeriod, formatTime } from '../../src/text/format.ts';
import { Copyable } from '../components/copyable.tsx';
import { Sentence } from '../components/sentence.tsx';

interface Props {
  terms: CheckedRequest;
  review: Review;
}

const POWERS = new Map([
  ['transfer', 'Send your tokens'],
  ['transferFrom', 'Move tokens that you may move'],
  ['safeTransferFrom', 'Move tokens that you may move'],
  ['burn', 'Destroy your tokens'],
  ['approve', 'Let anyone spend your tokens, even after the grant has ended'],
  ['setApprovalForAll', 'Let anyone move all your tokens, even after the grant has ended'],
]);

const contextOf = ({ account, contract }: Review) => ({ account, contracts: [contract] });

export function GrantSentence({ grant, review }: { grant: Grant; review: Review }) {
  return <Sentence parts={describeRightInParts(grant, contextOf(review))} />;
}

/** Who would get what, and for how long. */
export function Terms({ terms, review }: Props) {
  const { allowance, period, until, budget } = terms;
  const { existing, now } = review;
  const amount = (it: bigint) => formatAmount(it, review.contract.decimals);
  const span = period === 'once' ? 'in all' : `every ${formatPeriod(period)}`;
  const caps: [Cap, string][] = [
    [allowance, allowance === 'unlimited' ? (budget ? 'in a period' : '') : span],
  ];
  if (budget) caps.push([budget.perCall, 'in one call'], [budget.total, 'in its whole life']);
  return (
    <dl class="card terms">
      <dt>Who</dt>
      <dd>
        <Copyable text={terms.grantee} />
        <p class="quiet">Anyone can make such a link. Go on only if you know this address.</p>
      </dd>
      <dt>May</dt>
      <dd>
        {terms.functions.map((name) => (
          <p key={name}>
            {POWERS.get(name) ?? 'Call this function as you'} <code>{name}</code>
          </p>
        ))}
      </dd>
      <dt>In</dt>
      <dd>
        <Sentence parts={[named(terms.contract, contextOf(review))]} />
        <p class="quiet">On {formatChain(terms.chainId)}</p>
      </dd>
      <dt>How much</dt>
      <dd>
        {caps.map(([cap, span]) => (
          <p key={span}>
            {cap === 'unlimited' ? 'Any amount' : `At most ${amount(cap)}`} {span}
          </p>
        ))}
      </dd>
      <dt>To whom</dt>
      <dd>
        <Recipients terms={terms} />
      </dd>
      {budget && (
        <>
          <dt>Passing on</dt>
          <dd>
            {budget.depth === 0
              ? 'It cannot pass any of this on'
              : `It may pass a part to others, up to ${count(budget.depth, 'level')} down, without asking you. All of them share these terms.`}
          </dd>
        </>
      )}
      {typeof budget?.from === 'bigint' && (
        <>
          <dt>From</dt>
          <dd>
            {formatTime(budget.from)}
            {budget.from > now
              ? `, ${formatAge(Number(budget.from - now))} from now`
              : ', so at once'}
            {period !== 'once' && <p class="quiet">The periods run from then.</p>}
          </dd>
        </>
      )}
      <dt>How long</dt>
      <dd>
        {until === 'never'
          ? 'Until you revoke it'
          : `Until ${formatTime(until)}, ${formatAge(Number(until - now))} from now`}
      </dd>
      {existing && (
        <>
          <dt>In place of</dt>
          <dd>
            <GrantSentence grant={existing} review={review} />
            {typeof budget?.from === 'bigint' && budget.from > now ? (
              <p class="note">That grant ends at once, and this one starts only later.</p>
            ) : (
              <p class="quiet">That grant works until this one replaces it.</p>
            )}
            {existing.budget && (
              <p class="note">
                None of that budget's terms carries over.
                {canPassOn(existing) && ' All that it has passed on ends.'}
              </p>
            )}
          </dd>
        </>
      )}
    </dl>
  );
}

function Recipients({ terms: { budget, grantee } }: Pick<Props, 'terms'>) {
  if (!budget || budget.recipients === 'anyone') return 'Anyone, itself included';
  return (
    <>
      <p>
        Only{' '}
        {budget.recipients.length > 1
          ? `these ${budget.recipients.length} addresses`
          : 'this address'}
      </p>
      {budget.recipients.map((it) => (
        <p key={it}>
          <Copyable text={it} /> {it === grantee && <span class="note">itself</span>}
        </p>
      ))}
    </>
  );
}

export function Cost({ terms, review }: Props) {
  const { now, balance, contract, existing, doubt } = review;
  const most = mostCostOf(terms, now);
  const { unlimited } = risksOf(terms, review);
  const amount = (it: bigint) => formatAmount(it, contract.decimals);
  const takesAll = balance !== undefined && (most === 'unlimited' || most >= balance);
  return (
    <section class={`notice cost ${unlimited ? 'bad' : 'plain'}`} aria-live="polite">
      <h2>
        <span class="quiet">The most that it could cost you in all</span>
        {most === 'unlimited' ? 'All that you have here, now and later' : amount(most)}
      </h2>
      {unlimited && most !== 'unlimited' && <p>That is as good as no limit.</p>}
      {balance !== undefined && contract.decimals !== undefined && (
        <p>
          You have {amount(balance)}
          {takesAll && balance > 0n ? ', and it could take them all.' : '.'}
        </p>
      )}
      {existing && !existing.limit && (
        <p class="note">
          Until this is mined, the grant that it replaces has no limit. An approval that was set
          under that one stays.
        </p>
      )}
      {existing?.limit && (terms.budget ?? existing.budget) && (
        <p class="note">
          Until this is mined, the grant that it replaces can still be spent, on top of this amount.
          To prevent that, revoke it first.
        </p>
      )}
      {doubt && (
        <p class="note">The balance may be old, and an earlier grant may be missing. {doubt}</p>
      )}
    </section>
  );
}

import { useEffect, useMemo, useState } from 'preact/hooks';
import type { CheckedRequest } from '../../src/consent/request.ts';
import { explainError, InputError, parseGrantRequest } from '../../src/index.ts';
import { formatChain } from '../../src/text/chains.ts';
import { Copyable } from '../components/copyable.tsx';
import { Notice } from '../components/notice.tsx';
import { WalletOnWrongChain } from '../components/states.tsx';
import { WalletBar } from '../components/wallet-bar.tsx';
import { useActionsClass } from '../use-actions-class.ts';
import { KEEPS_FOCUS, useKeptFocus } from '../use-kept-focus.ts';
import { useWallet, type Wallet } from '../use-wallet.ts';
import { Decision } from './decision.tsx';
import { Ending } from './ending.tsx';
import { AS_ASKED } from './lowering.ts';
import { useAnswer } from './use-answer.ts';
import { useReview } from './use-review.ts';

const TITLE = 'A request to act for you';
const FRAMED =
  'It is shown inside another page, which could hide a part of it. Open the link in a tab of its own.';

/** The screen for a link that asks for a grant. */
export function Consent({ link }: { link: string }) {
  const wallet = useWallet();
  const read = useMemo(() => requestIn(link), [link]);
  useKeptFocus();
  useEffect(() => {
    const before = document.title;
    document.title = TITLE;
    return () => void (document.title = before);
  }, []);
  return (
    <div class="consent">
      <header>
        <h1>{TITLE}</h1>
        {'request' in read && <WalletBar wallet={wallet} />}
      </header>
      <main {...KEEPS_FOCUS}>
        {'request' in read ? (
          <Request request={read.request} wallet={wallet} />
        ) : (
          <Unusable problem={read.problem} />
        )}
      </main>
      <footer class="quiet">
        This page never asks for a private key. Anyone can choose a contract's name, so check the
        address beside it.
      </footer>
    </div>
  );
}

function requestIn(link: string): { request: CheckedRequest } | { problem: string } {
  if (window.top !== window.self) return { problem: FRAMED };
  try {
    return { request: parseGrantRequest(link) };
  } catch (error) {
    return { problem: explainError(error) };
  }
}

function Request({ request, wallet }: { request: CheckedRequest; wallet: Wallet }) {
  const { connection } = wallet;
  const isAsked = connection?.account === (request.account ?? connection?.account);
  const usable = isAsked && connection?.chainId === request.chainId ? connection : undefined;
  const { reading, readAgain } = useReview(request, usable);
  const { answer, give, decline, stop } = useAnswer(readAgain);
  const [typed, setTyped] = useState(AS_ASKED);

  if (answer.name === 'waiting') return <Waiting onStop={stop} />;
  if (answer.name !== 'open') return <Ending request={request} answer={answer} />;
  if (usable && reading && 'review' in reading) {
    return (
      <Decision
        request={request}
        review={reading.review}
        typed={typed}
        problem={answer.problem}
        onType={setTyped}
        onGive={(terms, way) => void give({ terms, ...reading, provider: usable.provider }, way)}
        onDecline={decline}
      />
    );
  }
  return (
    <>
      {!connection && (
        <Notice tone="plain" title="Connect your wallet to read the request">
          <p>
            <Copyable text={request.grantee} /> asks for a {request.budget ? 'budget' : 'grant'} on{' '}
            {formatChain(request.chainId)}. Connecting gives it nothing.
          </p>
        </Notice>
      )}
      {connection && !isAsked && request.account && (
        <Notice tone="warning" title="The request is for another account">
          <p>
            If this one is yours, choose it in your wallet: <Copyable text={request.account} />
          </p>
        </Notice>
      )}
      {connection && isAsked && !usable && (
        <WalletOnWrongChain wallet={wallet} chainId={request.chainId} />
      )}
      {usable && !reading && (
        <Notice tone="plain" title="Reading the contract through your wallet…">
          <progress aria-label="Progress" />
        </Notice>
      )}
      {reading && 'error' in reading && <Unread error={reading.error} onRetry={readAgain} />}
      <div>
        <button type="button" onClick={decline}>
          Decline
        </button>
      </div>
    </>
  );
}

function Waiting({ onStop }: { onStop: () => void }) {
  return (
    <Notice tone="plain" title="Waiting for your wallet…">
      <p>Confirm the request there. A Safe also needs its other owners.</p>
      <progress aria-label="Progress" />
      <div class={useActionsClass('waiting')}>
        <button type="button" onClick={onStop}>
          Stop waiting
        </button>
      </div>
    </Notice>
  );
}

function Unread({ error, onRetry }: { error: unknown; onRetry: () => void }) {
  if (error instanceof InputError) return <Unusable problem={error.message} />;
  return (
    <Notice tone="bad" title="The contract could not be read">
      <p>{explainError(error)}</p>
      <button type="button" onClick={onRetry}>
        Try again
      </button>
    </Notice>
  );
}

function Unusable({ problem }: { problem: string }) {
  return (
    <Notice tone="bad" title="This request cannot be granted">
      <p>{problem}</p>
      <p>Nothing was sent or signed. If you expected it, ask its sender for a new link.</p>
    </Notice>
  );
}

import { replyLink, signedReply, type GrantReply } from '../../src/consent/reply.ts';
import type { CheckedRequest } from '../../src/consent/request.ts';
import { formatTime } from '../../src/text/format.ts';
import { Notice } from '../components/notice.tsx';
import { pageWith } from '../link.ts';
import { useActionsClass } from '../use-actions-class.ts';
import { GrantSentence } from './terms.tsx';
import type { Answer } from './use-answer.ts';

type Given = Exclude<Answer, { name: 'open' | 'waiting' }>;

/** What became of the request, and the way back. The page never goes there by itself. */
export function Ending({ request, answer }: { request: CheckedRequest; answer: Given }) {
  const back = replyLink(request, replyTo(answer));
  const actionsClass = useActionsClass(answer.name);
  const account = 'choice' in answer && answer.choice.review.account;
  const rights = `#account=${account}&contracts=${request.contract}&chain=${request.chainId}`;
  return (
    <>
      <Verdict answer={answer} />
      {back && (
        <div class={actionsClass}>
          <a class="way-back" href={back.href} rel="noreferrer">
            Go to <strong>{back.host}</strong>
          </a>
          <p class="quiet">The request named this site. That does not prove who made it.</p>
        </div>
      )}
      {account && (
        // In a new tab, since the way back may hold the only copy of a signature.
        <a href={pageWith(rights)} target="_blank" rel="noreferrer">
          See or revoke what you have granted here
        </a>
      )}
    </>
  );
}

function Verdict({ answer }: { answer: Given }) {
  switch (answer.name) {
    case 'declined':
      return (
        <Notice tone="plain" title="Declined">
          <p>This request gave nothing. Any earlier grant stays as it was.</p>
        </Notice>
      );
    case 'unconfirmed':
      return (
        <Notice
          tone={answer.problem ? 'warning' : 'plain'}
          title="The chain does not show the grant yet"
        >
          {answer.problem && <p>{answer.problem}</p>}
          <p>It may still take effect. This page keeps reading the chain.</p>
          <progress aria-label="Reading the chain" />
          {answer.problem && (
            <button type="button" onClick={() => location.reload()}>
              Open the request again
            </button>
          )}
        </Notice>
      );
    case 'granted':
      return (
        <Notice tone="good" title="Granted">
          <p>
            <GrantSentence grant={answer.grant} review={answer.choice.review} />
          </p>
        </Notice>
      );
    case 'signed':
      return (
        <Notice tone="plain" title="Signed, and not yet in force">
          <p>
            The link below hands your signature to the application, which can submit it until{' '}
            {formatTime(answer.signed.message.deadline)}.
          </p>
        </Notice>
      );
  }
}

function replyTo(answer: Given): GrantReply {
  if (answer.name === 'declined') return { answer: 'declined' };
  const claimedAccount = answer.choice.review.account;
  if (answer.name === 'signed') return signedReply(claimedAccount, answer.signed);
  return { answer: answer.name === 'granted' ? 'sent' : 'pending', claimedAccount };
}

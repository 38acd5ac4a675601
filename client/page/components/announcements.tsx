import {
  describeAnnouncementInParts,
  type Announcement,
  type RightsList,
} from '../../src/index.ts';
import { isChangeOfGuardian } from '../../src/rights/describe-announcement.ts';
import { count, formatAge } from '../../src/text/format.ts';
import { useChainTime } from '../use-chain-time.ts';
import { KEEPS_FOCUS } from '../use-kept-focus.ts';
import { Paged } from './paged.tsx';
import { Sentence } from './sentence.tsx';

const KINDS: Record<Announcement['kind'], string> = {
  call: 'Call',
  delay: 'Shorter delay',
  admin: 'Hand-over',
  'admin-delay': 'Delay of hand-overs',
};
/** They stand above the rights, which a flood of them must not push away. */
const SHOWN = 10;

interface Props {
  list: RightsList;
  onCancel: (announcement: Announcement) => void;
}

/** All that waits in the list's contracts, whoever announced it. */
export function Announcements({ list, onCancel }: Props) {
  const { announcements = [], complete } = list;
  const number = count(announcements.length, 'announcement');
  const none = complete
    ? 'Nothing was waiting when the list was read'
    : 'None found, but the list is incomplete';
  return (
    <section aria-labelledby="announcements">
      <div class="heading">
        <h2 id="announcements">
          Waiting to take effect{' '}
          <span class="quiet">
            {announcements.length === 0
              ? none
              : `${complete ? number : `At least ${number}`} by any account, when the list was read`}
          </span>
        </h2>
      </div>
      <ul class="rights announcements" {...KEEPS_FOCUS}>
        <Paged items={announcements} as="li" first={SHOWN}>
          {(it) => (
            <li key={it.id} class={it.unverified ? undefined : 'high'}>
              <p class="tags">
                <strong>{isChangeOfGuardian(it) ? 'Change of guardian' : KINDS[it.kind]}</strong>{' '}
                <TimeLeft announcement={it} list={list} />
              </p>
              <button type="button" aria-describedby={it.id} onClick={() => onCancel(it)}>
                Cancel
              </button>
              <AnnouncementText announcement={it} list={list} id={it.id} />
            </li>
          )}
        </Paged>
      </ul>
    </section>
  );
}

interface One {
  announcement: Announcement;
  list: RightsList;
}

export function AnnouncementText({ announcement, list, id }: One & { id?: string }) {
  return (
    <div class="announced">
      <p id={id}>
        <Sentence parts={describeAnnouncementInParts(announcement, list)} />
      </p>
      {announcement.kind === 'call' && (
        <details>
          <summary>The call's bytes</summary>
          <code>{announcement.data}</code>
        </details>
      )}
    </div>
  );
}

function TimeLeft({ announcement: { kind, readyAt }, list }: One) {
  const left = Number(readyAt - useChainTime(list.now));
  if (left > 0) return <span class="tag">{formatAge(left)} left</span>;
  return (
    <span class="tag live">{kind.endsWith('delay') ? 'In effect by now' : 'Can happen now'}</span>
  );
}

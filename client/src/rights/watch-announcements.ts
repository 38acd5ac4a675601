import type { Address, Client, Log } from 'viem';
import { InputError } from '../errors/classes.ts';
import { explainError } from '../errors/explain.ts';
import { toWhole } from '../input/numbers.ts';
import type { Announcement } from '../model/announcements.ts';
import { announcedIn } from '../roles/announcements.ts';
import { formatDuration } from '../text/format.ts';
import { roleName } from '../text/role-names.ts';
import { sleep } from '../util/waiting.ts';
import {
  checkContracts,
  listWithEvents,
  type AnnouncementList,
  type ListAnnouncementsParameters,
} from './list-announcements.ts';

export interface WatchAnnouncementsParameters extends Omit<
  ListAnnouncementsParameters,
  'onList' | 'signal'
> {
  /** Called once for each, starting with those that wait already. If it throws, it is called again. */
  onAnnouncement: (announcement: Announcement, list: AnnouncementList) => unknown;
  /** Called if a look may have missed one, or one came and went unseen. The watch goes on. */
  onProblem: (sentence: string) => unknown;
  /** Milliseconds between looks. The default is 30,000. */
  interval?: number;
}

/** Lists the announcements again and again, and reports the new ones. It returns what stops it. */
export function watchAnnouncements(
  client: Client,
  { onAnnouncement, onProblem, interval = 30_000, ...parameters }: WatchAnnouncementsParameters,
): () => void {
  checkContracts(parameters.contracts);
  toWhole(interval, 'The interval', 1n);
  if (typeof onAnnouncement !== 'function' || typeof onProblem !== 'function') {
    throw new InputError('A watch needs both `onAnnouncement` and `onProblem`.');
  }
  const stop = new AbortController();
  const { signal } = stop;
  const told = new Set<string>();
  let { memory } = parameters;
  /** The latest block at the first look. What ended before that is history. */
  let firstBlock: bigint | undefined;

  async function complain(sentence: string) {
    try {
      if (!signal.aborted) await onProblem(sentence);
    } catch {
      // There is no one left to tell, and the watch must go on.
    }
  }

  async function tell(announcement: Announcement, list: AnnouncementList) {
    if (signal.aborted || told.has(announcement.id)) return;
    told.add(announcement.id);
    try {
      await onAnnouncement(announcement, list);
    } catch (error) {
      told.delete(announcement.id);
      await complain(`An announcement could not be reported. ${explainError(error)}`);
    }
  }

  function onList(list: AnnouncementList) {
    memory = list.memory;
    firstBlock ??= list.toBlock;
    for (const announcement of list.announcements) void tell(announcement, list);
  }

  function cameAndWent(contract: Address, logs: Log[], list: AnnouncementList): string[] {
    // An announcement that could not be read may well be waiting.
    if (list.gaps.some((gap) => gap.contract === contract && gap.reason === 'views')) return [];
    const waiting = new Set(list.announcements.map((it) => it.id));
    const recent = logs.filter((log) => (log.blockNumber ?? 0n) > (firstBlock ?? 0n));
    return announcedIn(contract, recent).flatMap(({ id, log }) => {
      if (told.has(id) || waiting.has(id)) return [];
      told.add(id);
      const what =
        log.eventName === 'OperationScheduled'
          ? `${log.args.caller} announced a call that no longer waits`
          : `the delay of ${roleName(log.args.role, list.roleNames) ?? log.args.role} was set to ${formatDuration(log.args.delay)}`;
      return `Between two looks at ${contract}, ${what}, in the transaction ${log.transactionHash}.`;
    });
  }

  async function look(): Promise<string[]> {
    const events = new Map<Address, Log[]>();
    const terms = { ...parameters, memory, signal, onList };
    const list = await listWithEvents(client, terms, (contract, logs) =>
      events.set(contract, logs),
    );
    onList(list);
    return [
      ...[...events].flatMap(([contract, logs]) => cameAndWent(contract, logs, list)),
      ...list.gaps.map((gap) => `Announcements in ${gap.contract} may be missing. ${gap.message}`),
    ];
  }

  async function watch() {
    while (!signal.aborted) {
      const problems = await look().catch((error: unknown) => [explainError(error)]);
      for (const problem of problems) void complain(problem);
      await sleep(interval, signal);
    }
  }
  void watch();
  return () => stop.abort();
}

import { approvals } from '../approvals/rights.ts';
import { authorisations } from '../authorisations/rights.ts';
import { grants } from '../dauth/rights.ts';
import { delegations } from '../delegation/rights.ts';
import { keys } from '../keys/rights.ts';
import { announcements } from '../roles/announcements.ts';
import { roles } from '../roles/rights.ts';
import { identities } from '../subaccounts/rights.ts';
import { handovers } from '../handovers/rights.ts';
import { InputError } from '../errors/classes.ts';
import type { Right } from '../model/rights.ts';
import type { Searcher, System } from '../model/system.ts';

/** In the order of revocation: a manager or a grantee could give again what was ended before it. */
export const systems: System[] = [
  handovers,
  authorisations,
  grants,
  approvals,
  delegations,
  keys,
  roles,
  identities,
];

/** All that a search for rights looks for. */
export const searchers: Searcher[] = [...systems, announcements];

export function systemOf({ kind }: Right): System {
  const system = systems.find((it) => it.kinds.includes(kind));
  if (!system) throw new InputError(`No system has rights of the kind ${kind}.`);
  return system;
}

import { zeroAddress, type Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { view } from '../chain/view.ts';
import { StylusAuthError } from '../errors/classes.ts';
import {
  IAccessControlDefaultAdminRules as ROLES,
  IDAuthAdministration as DAUTH,
} from '../generated/abis.ts';
import { declares, type Place, type System } from '../model/system.ts';
import { identify, type Handover } from '../model/rights.ts';

type Office = Handover['office'];

/** An offer of an administrator's place stands until it is withdrawn. */
export const handovers: System<Handover> = {
  kinds: ['handover'],
  interfaces: [ROLES, DAUTH],

  async search(place) {
    const offices: Office[] = [];
    if (declares(place.contract, ROLES)) offices.push('roles');
    if (declares(place.contract, DAUTH)) offices.push('dauth');
    if (offices.length === 0) return undefined;
    return {
      clues: [],
      async find() {
        const offers = await Promise.all(offices.map((office) => readHandover(place, office)));
        return offers
          .filter((offer) => offer !== undefined)
          .filter((offer) => [offer.grantor, offer.holder].includes(place.account));
      },
    };
  },

  async holds({ office, grantor, holder }, place) {
    if ((await readOffer(place, office))[0] === holder) return true;
    // An offer is gone once it is accepted, too.
    const admin = await readAdmin(place, office);
    if (admin === grantor || admin === zeroAddress) return false;
    if (admin === holder) return true;
    throw new StylusAuthError(`The office has passed to ${admin}, perhaps through this offer.`);
  },

  plan: (rights, { address }) =>
    rights.map((right) => ({
      call:
        right.office === 'roles'
          ? callTo(address, ROLES, 'cancelDefaultAdminTransfer', [])
          : callTo(address, DAUTH, 'transferDAuthAdmin', [zeroAddress]),
      rights: [right],
    })),
};

async function readHandover(place: Place, office: Office): Promise<Handover | undefined> {
  const { contract, account } = place;
  const [holder, startsAt] = await readOffer(place, office);
  if (holder === zeroAddress) return undefined;
  const grantor = await readAdmin(place, office);
  return {
    ...identify('handover', contract.address, office, holder),
    grantor,
    holder,
    office,
    startsAt,
    endsAt: 'never',
    revocable: grantor === account,
  };
}

function readAdmin({ client, contract: { address } }: Place, office: Office): Promise<Address> {
  return office === 'roles'
    ? view(client, address, ROLES, 'defaultAdmin', [])
    : view(client, address, DAUTH, 'dauthAdmin', []);
}

async function readOffer(
  { client, contract: { address } }: Place,
  office: Office,
): Promise<[holder: Address, startsAt?: bigint]> {
  if (office === 'dauth') return [await view(client, address, DAUTH, 'pendingDAuthAdmin', [])];
  const [holder, schedule] = await view(client, address, ROLES, 'pendingDefaultAdmin', []);
  return [holder, BigInt(schedule) + 1n];
}

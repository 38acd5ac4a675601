import { zeroAddress, type Address } from 'viem';
import { callTo } from '../chain/call.ts';
import { view } from '../chain/view.ts';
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

  holds: async ({ office, holder }, place) => (await readOffer(place, office))[0] === holder,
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
  const { client, contract, account } = place;
  const [holder, startsAt] = await readOffer(place, office);
  if (holder === zeroAddress) return undefined;
  const grantor = await (office === 'roles'
    ? view(client, contract.address, ROLES, 'defaultAdmin', [])
    : view(client, contract.address, DAUTH, 'dauthAdmin', []));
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

async function readOffer(
  { client, contract: { address } }: Place,
  office: Office,
): Promise<[holder: Address, startsAt?: bigint]> {
  if (office === 'dauth') return [await view(client, address, DAUTH, 'pendingDAuthAdmin', [])];
  const [holder, schedule] = await view(client, address, ROLES, 'pendingDefaultAdmin', []);
  return [holder, BigInt(schedule) + 1n];
}

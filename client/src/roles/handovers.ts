import { zeroAddress } from 'viem';
import { callTo } from '../chain/call.ts';
import { view } from '../chain/view.ts';
import { IAccessControlDefaultAdminRules as RULES } from '../generated/abis.ts';
import { declares, type Place, type System } from '../rights/system.ts';
import { identify, type Handover } from '../rights/types.ts';

/** An offer of the default administrator's role stands until it is withdrawn. */
export const handovers: System<Handover> = {
  kinds: ['handover'],
  interfaces: [RULES],

  async search(place) {
    if (!declares(place.contract, RULES)) return undefined;
    return {
      clues: [],
      async find() {
        const offer = await readHandover(place);
        return offer && [offer.grantor, offer.holder].includes(place.account) ? [offer] : [];
      },
    };
  },

  holds: async ({ holder }, place) => (await readHandover(place))?.holder === holder,
  plan: (rights, { address }) => [
    { call: callTo(address, RULES, 'cancelDefaultAdminTransfer', []), rights },
  ],
};

async function readHandover({
  client,
  contract: { address },
  account,
}: Place): Promise<Handover | undefined> {
  const [holder, schedule] = await view(client, address, RULES, 'pendingDefaultAdmin', []);
  if (holder === zeroAddress) return undefined;
  const grantor = await view(client, address, RULES, 'defaultAdmin', []);
  const startsAt = BigInt(schedule) + 1n;
  return {
    ...identify('handover', address, holder),
    grantor,
    holder,
    startsAt,
    endsAt: 'never',
    revocable: grantor === account,
  };
}

import { getAbiItem, parseEventLogs, type Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { eventFilter } from '../chain/scan-logs.ts';
import { view } from '../chain/view.ts';
import {
  ISubaccountCancellation as CANCELLING,
  ISubaccountReceiver,
  ISubaccountWallet,
} from '../generated/abis.ts';
import { cancellation, declares, type Place, type System } from '../model/system.ts';
import { identify, type Identity } from '../model/rights.ts';

const REGISTER = getAbiItem({ abi: ISubaccountWallet, name: 'Register' });
const ROTATE = getAbiItem({ abi: ISubaccountWallet, name: 'RotateKey' });

/** An identity always has a key, so one can be replaced and never revoked. */
export const identities: System<Identity> = {
  kinds: ['identity'],
  interfaces: [ISubaccountWallet, ISubaccountReceiver, CANCELLING],

  async search(place) {
    if (!declares(place.contract, ISubaccountWallet)) {
      // A receiver keeps no rights: its attesters do.
      return declares(place.contract, ISubaccountReceiver)
        ? { clues: [], find: async () => [] }
        : undefined;
    }
    return {
      clues: [
        { event: REGISTER, accountIn: ['key'] },
        { event: ROTATE, accountIn: ['newKey'] },
      ],
      find(logs) {
        const idents = parseEventLogs({ abi: [REGISTER, ROTATE], logs }).map(
          (log) => log.args.ident,
        );
        return place.confirm(
          idents,
          (ident) => readIdentity(place, ident),
          () => true,
        );
      },
    };
  },

  holds: async ({ ident }, place) => (await readIdentity(place, ident)) !== undefined,

  cancellations(contract, { held }) {
    if (!declares(contract, CANCELLING)) return [];
    const { address } = contract;
    return held
      .filter((right): right is Identity => right.kind === 'identity' && right.contract === address)
      .map(({ ident }) =>
        cancellation(
          'actions',
          callTo(address, CANCELLING, 'cancelSignatures', [ident]),
          eventFilter(address, CANCELLING, 'CancelSignatures', [ident]),
          ident,
        ),
      );
  },

  plan: () => [],
};

async function readIdentity(
  { client, contract, account }: Place,
  ident: Hex,
): Promise<Identity | undefined> {
  const [key] = await view(client, contract.address, ISubaccountWallet, 'userOf', [ident]);
  if (key !== account) return undefined;
  return {
    ...identify('identity', contract.address, ident),
    grantor: undefined,
    holder: key,
    endsAt: 'never',
    revocable: false,
    ident,
  };
}

import {
  erc1155Abi,
  erc20Abi,
  erc721Abi,
  getAbiItem,
  parseAbi,
  parseEventLogs,
  zeroAddress,
  type Address,
  type Log,
} from 'viem';
import { callTo, type Call } from '../chain/call.ts';
import { ifAnswered, view } from '../chain/view.ts';
import { declares, type Clue, type Place, type System } from '../model/system.ts';
import { identify, type Allowance, type Operator, type TokenApproval } from '../model/rights.ts';

type Approval = Allowance | Operator | TokenApproval;
type Candidate = { grantor: Address; holder: Address } & (
  { kind: 'allowance' | 'operator' } | { kind: 'token-approval'; tokenId: bigint }
);

const ALLOWANCE = getAbiItem({ abi: erc20Abi, name: 'Approval' });
const FOR_TOKEN = getAbiItem({ abi: erc721Abi, name: 'Approval' });
const FOR_ALL = getAbiItem({ abi: erc721Abi, name: 'ApprovalForAll' });

const DECREASING = parseAbi([
  'function decreaseAllowance(address, uint256) returns (bool)',
  'function decreaseApproval(address, uint256) returns (bool)',
]);
/** Several times what an honest token needs. A false approval can be bait for a costly revocation. */
const MAX_GAS = 1_000_000n;

/** viem's ABIs also have the functions of the standards' extensions, which are no part of the ids. */
const EXTENSIONS = [
  'name',
  'symbol',
  'tokenURI',
  'totalSupply',
  'tokenByIndex',
  'tokenOfOwnerByIndex',
  'uri',
  'supportsInterface',
];
const IERC721 = erc721Abi.filter((item) => !EXTENSIONS.includes(item.name));
const IERC1155 = erc1155Abi.filter((item) => !EXTENSIONS.includes(item.name));

/** The tokens' own approvals. One that a grantee has set outlives its grant. */
export const approvals: System<Approval> = {
  kinds: ['allowance', 'operator', 'token-approval'],
  interfaces: [IERC721, IERC1155],

  async search(place) {
    const { contract, account } = place;
    const clues: Clue[] = [];
    if (contract.hasAllowances) clues.push({ event: ALLOWANCE, accountIn: ['owner', 'spender'] });
    if (declares(contract, IERC721))
      clues.push({ event: FOR_TOKEN, accountIn: ['owner', 'spender'] });
    if (declares(contract, IERC721) || declares(contract, IERC1155)) {
      clues.push({ event: FOR_ALL, accountIn: ['owner', 'operator'] });
    }
    if (clues.length === 0) return undefined;
    const isOwn = ({ grantor, holder }: Candidate) =>
      holder !== zeroAddress && [grantor, holder].includes(account);
    return {
      clues,
      async find(logs) {
        const found = await place.confirm(
          candidates(logs).filter(isOwn),
          (it) => read(place, it),
          (it) => it.grantor !== account,
        );
        if (!found.some((right) => right.kind === 'allowance')) return found;
        // It only makes a warning stronger, so the rights are listed without it too.
        const supply = await view(
          place.client,
          contract.address,
          erc20Abi,
          'totalSupply',
          [],
        ).catch(() => 0n);
        return found.map((it) =>
          it.kind === 'allowance' && supply > 0n && it.amount >= supply
            ? { ...it, coversSupply: true }
            : it,
        );
      },
    };
  },

  async holds(right, place) {
    return (await read(place, right)) !== undefined;
  },

  // Some tokens refuse to approve zero.
  async fallbacks(right, place) {
    const now = await read(place, right);
    if (now?.kind !== 'allowance') return [];
    return DECREASING.map(({ name }) =>
      withinGas(callTo(right.contract, DECREASING, name, [right.holder, now.amount])),
    );
  },

  plan: (rights) => rights.map((right) => ({ call: withinGas(ending(right)), rights: [right] })),
};

function candidates(logs: Log[]): Candidate[] {
  // The two `Approval`s share a selector, and differ in how many arguments they index.
  const withTopics = (count: number) => logs.filter((log) => log.topics.length === count);
  return [
    ...parseEventLogs({ abi: [ALLOWANCE], logs: withTopics(3) }).map(({ args }): Candidate => ({
      kind: 'allowance',
      grantor: args.owner,
      holder: args.spender,
    })),
    ...parseEventLogs({ abi: [FOR_ALL], logs }).map(({ args }): Candidate => ({
      kind: 'operator',
      grantor: args.owner,
      holder: args.operator,
    })),
    ...parseEventLogs({ abi: [FOR_TOKEN], logs: withTopics(4) }).map(({ args }): Candidate => ({
      kind: 'token-approval',
      grantor: args.owner,
      holder: args.spender,
      tokenId: args.tokenId,
    })),
  ];
}

async function read(
  { client, contract: { address }, account }: Place,
  candidate: Candidate,
): Promise<Approval | undefined> {
  const { grantor, holder } = candidate;
  const common = { grantor, holder, endsAt: 'never', revocable: grantor === account } as const;
  switch (candidate.kind) {
    case 'allowance': {
      const amount = await view(client, address, erc20Abi, 'allowance', [grantor, holder]);
      return amount
        ? { ...identify('allowance', address, grantor, holder), ...common, amount }
        : undefined;
    }
    case 'operator': {
      const holds = await view(client, address, erc721Abi, 'isApprovedForAll', [grantor, holder]);
      return holds ? { ...identify('operator', address, grantor, holder), ...common } : undefined;
    }
    case 'token-approval': {
      const { tokenId } = candidate;
      // `ownerOf` reverts for a token that was burnt.
      const holds =
        (await ifAnswered(view(client, address, erc721Abi, 'ownerOf', [tokenId]))) === grantor &&
        (await view(client, address, erc721Abi, 'getApproved', [tokenId])) === holder;
      return holds
        ? { ...identify('token-approval', address, tokenId, holder), ...common, tokenId }
        : undefined;
    }
  }
}

function withinGas(call: Call): Call {
  return { ...call, maxGas: MAX_GAS };
}

function ending(right: Approval): Call {
  switch (right.kind) {
    case 'allowance':
      return callTo(right.contract, erc20Abi, 'approve', [right.holder, 0n]);
    case 'operator':
      return callTo(right.contract, erc721Abi, 'setApprovalForAll', [right.holder, false]);
    case 'token-approval':
      return callTo(right.contract, erc721Abi, 'approve', [zeroAddress, right.tokenId]);
  }
}

import { parseAbi } from 'viem';

type Sentence = (args: readonly string[]) => string;

/** The errors of OpenZeppelin's contracts that a host is likely to add to ours. */
const KNOWN: Record<string, Sentence> = {
  'EnforcedPause()': () => 'The contract is paused.',
  'ExpectedPause()': () => 'The contract is not paused.',
  'OwnableUnauthorizedAccount(address)': ([account]) => `${account} does not own the contract.`,
  'ReentrancyGuardReentrantCall()': () => 'The contract refused a call from inside its own call.',
  'SafeERC20FailedOperation(address)': ([token]) => `The token ${token} refused.`,
  'ERC721NonexistentToken(uint256)': ([id]) => `There is no token ${id}.`,
  'ERC721IncorrectOwner(address,uint256,address)': ([sender, id]) =>
    `${sender} does not own token ${id}.`,
  'ERC721InsufficientApproval(address,uint256)': ([operator, id]) =>
    `${operator} is not approved for token ${id}.`,
  'ERC721InvalidApprover(address)': ([approver]) => `${approver} cannot approve for this token.`,
  'ERC721InvalidReceiver(address)': ([receiver]) => `${receiver} cannot receive this token.`,
  'ERC1155InsufficientBalance(address,uint256,uint256,uint256)': ([sender, has, needs, id]) =>
    `${sender} has ${has} of token ${id}, and needs ${needs}.`,
  'ERC1155MissingApprovalForAll(address,address)': ([operator, owner]) =>
    `${operator} is not an operator of ${owner}.`,
};

export const foreignAbi = parseAbi(Object.keys(KNOWN).map((it) => `error ${it}`));

export const foreignSentences = new Map(
  Object.entries(KNOWN).map(([signature, sentence]) => [signature.split('(')[0], sentence]),
);

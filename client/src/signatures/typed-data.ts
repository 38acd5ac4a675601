import {
  hashTypedData,
  type Address,
  type Client,
  type Hex,
  type TypedData,
  type TypedDataDefinition,
} from 'viem';
import { getChainId, signTypedData } from 'viem/actions';
import { checked } from '../chain/call.ts';
import type { Sender } from '../chain/send.ts';
import { WrongChainError } from '../errors/classes.ts';

/** One of our EIP-712 types, and the name of its domain. */
export interface MessageType {
  domainName: string;
  primaryType: string;
  fields: readonly { name: string; type: string }[];
}

/** All that a relayer needs. */
export interface Signed<Message> {
  contract: Address;
  signer: Address;
  message: Message;
  signature: Hex;
}

/** `fields` is as in the type's own declaration: "address key,uint256 deadline". */
export function messageType(domainName: string, primaryType: string, fields: string): MessageType {
  const pairs = fields.split(',').map((field) => field.split(' '));
  return {
    domainName,
    primaryType,
    fields: pairs.map(([type = '', name = '']) => ({ name, type })),
  };
}

/** The domain is ours, and not the contract's word, which could name another contract. */
export async function typedData(
  client: Client,
  { domainName, primaryType, fields }: MessageType,
  contract: Address,
  message: object,
): Promise<TypedDataDefinition> {
  const chainId = await getChainId(client);
  if (client.chain && client.chain.id !== chainId) {
    throw new WrongChainError(client.chain.id, chainId);
  }
  const domain = { name: domainName, version: '1', chainId, verifyingContract: contract };
  const types = { [primaryType]: fields } as TypedData;
  const data = { domain, types, primaryType, message: { ...message } };
  checked(primaryType, () => hashTypedData(data));
  return data;
}

export async function sign<Message extends object>(
  client: Sender,
  type: MessageType,
  contract: Address,
  message: Message,
): Promise<Signed<Message>> {
  const signature = await signTypedData(client, await typedData(client, type, contract, message));
  return { contract, signer: client.account.address, message, signature };
}

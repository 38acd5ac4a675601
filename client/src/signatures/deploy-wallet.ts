import { isAddressEqual, isErc6492Signature, parseErc6492Signature, type Address } from 'viem';
import { getCode, verifyTypedData } from 'viem/actions';
import { checked } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { InputError } from '../errors/classes.ts';
import { typedData, type MessageType, type Signed } from './typed-data.ts';

export interface RelayOptions {
  /** The factories that the relayer will call to deploy a signer's wallet. */
  walletFactories?: readonly Address[];
}

/**
 * Deploys the signer, if its signature is in an ERC-6492 wrapper and it has no code yet.
 *
 * The signer chose the wrapper's address and calldata, which could as well be a token and a
 * transfer of the relayer's balance. So the factory must be trusted, and the call must be shown to
 * make a wallet that accepts the signature.
 */
export async function deployWalletIfNeeded(
  client: Sender,
  type: MessageType,
  { contract, signer, message, signature }: Signed<object>,
  { walletFactories = [] }: RelayOptions,
): Promise<void> {
  if (!isErc6492Signature(signature) || (await getCode(client, { address: signer }))) return;
  const { address: factory, data = '0x' } = checked('the ERC-6492 wrapper', () =>
    parseErc6492Signature(signature),
  );
  if (!factory || !walletFactories.some((trusted) => isAddressEqual(trusted, factory))) {
    throw new InputError(
      `The wallet ${signer} is not deployed, and its factory ${factory} is not in walletFactories.`,
    );
  }
  const signed = await typedData(client, type, contract, message);
  if (!(await verifyTypedData(client, { ...signed, address: signer, signature }))) {
    throw new InputError(`Deploying the wallet ${signer} would not make its signature valid.`);
  }
  await send(client, { contract: factory, functionName: 'the factory', data, returnsBool: false });
}

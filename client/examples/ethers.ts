// The overloads in ethers 6. The manual quotes it, and a test runs it on the packed client.
import { Contract, JsonRpcProvider, NonceManager, Wallet } from 'ethers';
import { explainError, lockId } from 'stylus-auth';
import { dauthTokenAbi, keyringAbi } from 'stylus-auth/abis';
import { contracts, key, rpc, shop } from './settings.js';

const provider = new JsonRpcProvider(rpc);
const signer = new NonceManager(new Wallet(key, provider));
const authorizer = await signer.getAddress();
const lock = lockId('admin');

const token = new Contract(contracts.token, dauthTokenAbi, signer);
const transfer = token.getFunction('transfer(address,uint256)');
const transferAsGrantee = token.getFunction('transfer(address,uint256,address)');

await (await transfer.send(shop, 5n)).wait();
await transferAsGrantee.staticCall(shop, 5n, authorizer).catch((error: unknown) => {
  console.log(explainError(error));
});

const keyring = new Contract(contracts.keyring, keyringAbi, signer);
const assignKey = keyring.getFunction('assignKey(bytes32,address,bool,uint80,uint80)');
await (await assignKey.send(lock, shop, false, 0, 1)).wait();

provider.destroy();

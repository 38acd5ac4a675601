import { parseAbi, type Address } from 'viem';
import { onTestFinished } from 'vitest';
import * as auth from '../../src/index.ts';
import { admin, contracts, newUser, rpc, someone } from './world.ts';

export const MINT = parseAbi(['function mint(address to, uint256 value)']);
export const [MINTER, GUARDIAN] = [auth.roleId('MINTER_ROLE'), auth.roleId('GUARDIAN_ROLE')];
export const FOR_GOOD = { through: 'never', uses: 'unlimited' } as const;
/** As `tests/client/main.rs` constructs the token. */
export const HOUR = 3600;

/** The admin has the delayed minter's role in a token, and a guardian watches. The test leaves no trace. */
export async function guardedMinter() {
  const snapshot = await rpc('evm_snapshot');
  onTestFinished(async () => {
    await rpc('evm_revert', snapshot);
  });
  const [contract, guardian] = [contracts.mintedToken, await newUser()];
  await auth.grantRole(admin, { contract, role: GUARDIAN, to: guardian.address, ...FOR_GOOD });
  const announceMint = (value: bigint, to: Address = someone()) =>
    auth.announce(admin, { contract, abi: MINT, functionName: 'mint', args: [to, value] });
  return { contract, guardian, announceMint };
}

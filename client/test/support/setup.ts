import { beforeAll } from 'vitest';
import { rpc } from './world.ts';

// Each file leaves the chain as it found it, so their order does not matter.
beforeAll(async () => {
  const snapshot = await rpc('evm_snapshot');
  // Reverting sets the chain's clock back too.
  await rpc('evm_setTime', Math.ceil(Date.now() / 1000));
  return () => rpc('evm_revert', snapshot);
});

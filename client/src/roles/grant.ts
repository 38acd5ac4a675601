import type { Address, Hex } from 'viem';
import { callTo } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import { IAccessControl, IRoleHierarchy, IRoleTerms } from '../generated/abis.ts';
import { boundsArguments, type Bounds } from '../input/bounds.ts';

export interface RoleTerms extends Bounds {
  contract: Address;
  role: Hex;
  to: Address;
}

/** Replaces any terms that the account has. With no limits it works on any `IAccessControl`. */
export async function grantRole(client: Sender, { contract, role, to, ...bounds }: RoleTerms) {
  const [expiration, uses] = boundsArguments(bounds);
  const call =
    expiration === 0n && uses === 0n
      ? callTo(contract, IAccessControl, 'grantRole', [role, to])
      : callTo(contract, IRoleTerms, 'grantRoleUntil', [role, to, expiration, uses]);
  return send(client, call);
}

/** Has the holders of `adminRole` grant and revoke `role`. */
export async function setRoleAdmin(
  client: Sender,
  { contract, role, adminRole }: { contract: Address; role: Hex; adminRole: Hex },
) {
  return send(client, callTo(contract, IRoleHierarchy, 'setRoleAdmin', [role, adminRole]));
}

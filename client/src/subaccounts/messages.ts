import { messageType } from '../signatures/typed-data.ts';

const DOMAIN = 'SubaccountWallet';

export const REGISTER = messageType(DOMAIN, 'Register', 'address key,uint256 deadline');
export const EXECUTE = messageType(
  DOMAIN,
  'Execute',
  'bytes32 ident,bytes32[] idents,address target,bytes4 action,bytes payload,uint64 nonce,uint256 deadline',
);
export const ROTATE_KEY = messageType(
  DOMAIN,
  'RotateKey',
  'bytes32 ident,address newKey,uint64 nonce,uint256 deadline',
);
export const ACCEPT_KEY = messageType(
  DOMAIN,
  'AcceptKey',
  'bytes32 ident,address newKey,uint64 term,uint256 deadline',
);

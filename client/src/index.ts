export { listRights, type ListRightsParameters } from './rights/list-rights.ts';
export { inseparableFrom, planRevocation, unusedSignatures } from './rights/plan-revocation.ts';
export {
  recheckRevocation,
  revokeRights,
  type RevokeRightsParameters,
} from './rights/revoke-rights.ts';
export { restOf } from './rights/revocation.ts';
export type { Outcome, Pending, Revocation, StepReport, Stop } from './rights/revocation.ts';
export { dangerOf, type Danger } from './rights/danger.ts';
export type { Progress } from './rights/survey.ts';
export type { Step } from './model/system.ts';
export type {
  Allowance,
  Authorisation,
  Budget,
  ContractInfo,
  Delegation,
  Gap,
  Grant,
  Handover,
  Identity,
  Key,
  Limit,
  Manager,
  Operator,
  Right,
  RightsList,
  Role,
  Scope,
  SearchMemory,
  Signatures,
  Standing,
  TokenApproval,
} from './model/rights.ts';
export { describeRight, describeRightInParts, type Part } from './rights/describe-right.ts';

export {
  listAnnouncements,
  type AnnouncementList,
  type ListAnnouncementsParameters,
} from './rights/list-announcements.ts';
export * from './rights/watch-announcements.ts';
export type * from './model/announcements.ts';
export {
  decodeAnnouncedCall,
  describeAnnouncement,
  describeAnnouncementInParts,
  type DecodedCall,
} from './rights/describe-announcement.ts';

export * from './dauth/administer.ts';
export type { BudgetBounds, BudgetTerms, Cap } from './dauth/budget-terms.ts';
export * from './dauth/budgets.ts';
export * from './dauth/call-as-grantee.ts';
export * from './dauth/grant.ts';
export * from './dauth/revoke.ts';
export * from './dauth/signed.ts';
export type { GrantTerms, LimitedGrantTerms } from './dauth/terms.ts';

export { mostCostOf } from './consent/cost.ts';
export { grantRequestLink, parseGrantRequest } from './consent/link.ts';
export type { LoweredBound, LoweredTerm } from './consent/lower.ts';
export { checkGrantRequest, type GrantOutcome } from './consent/outcome.ts';
export { parseGrantReply, relayGrantReply, type GrantReply } from './consent/reply.ts';
export type { CheckedRequest, GrantRequest } from './consent/request.ts';

export * from './authorisations/authorise.ts';
export * from './authorisations/revoke.ts';
export type { AuthorisationTerms } from './authorisations/terms.ts';

export { delegate, type DelegationTerms } from './delegation/delegate.ts';
export * from './delegation/revoke.ts';
export * from './delegation/signed.ts';

export * from './keys/give.ts';
export * from './keys/revoke.ts';
export { lockId, type KeyTerms } from './keys/terms.ts';
export * from './keys/unlock.ts';

export * from './roles/cancel.ts';
export * from './roles/default-admin.ts';
export * from './roles/delays.ts';
export * from './roles/grant.ts';
export { roleId } from './text/role-names.ts';
export * from './roles/revoke.ts';

export * from './subaccounts/change-key.ts';
export * from './subaccounts/execute.ts';
export * from './subaccounts/register.ts';

export type { Patience } from './chain/reader.ts';
export type { Sender } from './chain/send.ts';
export * from './errors/classes.ts';
export { explainError, type ExplainOptions } from './errors/explain.ts';
export { parseAddress, parseAddresses } from './input/address.ts';
export { toSeconds, type End, type Time } from './input/time.ts';
export type { RelayOptions } from './signatures/deploy-wallet.ts';
export { signedFromJson, signedToJson } from './signatures/json.ts';
export type { Signed } from './signatures/typed-data.ts';

import type { DecodeErrorResultReturnType } from 'viem';
import type { errorsAbi } from '../generated/abis.ts';
import { roleName } from '../text/role-names.ts';
import { formatDuration, formatTime } from '../text/format.ts';
import { plainText } from '../text/plain.ts';

type ErrorName = (typeof errorsAbi)[number]['name'];
type Arguments<name extends ErrorName> = DecodeErrorResultReturnType<
  typeof errorsAbi,
  name
>['args'];

const quoted = (name: string) => `"${plainText(name)}"`;
const budgetAt = (level: number) =>
  level === 0 ? "The holder's own budget (level 0)" : `The passed-on budget at level ${level}`;

/** A new error in the library fails the type check until it has a sentence here. */
export const sentences: { [name in ErrorName]: (args: Arguments<name>) => string } = {
  // Every system
  CallFailed: ([target]) => `The call to ${target} failed and gave no reason.`,
  CounterExhausted: () => 'A counter that this needs is at its limit. Revoking still works.',
  ExpiryPassed: () => 'The expiry is not in the future.',
  InvalidSignature: ([signer]) =>
    `${signer} did not sign this, or the signature was used or cancelled.`,
  MalformedCalldata: () => "The call's arguments are not in the standard encoding.",
  MalformedReply: ([target]) => `${target} has no code, or gave a reply of the wrong type.`,
  MalformedSignatureWrapper: () =>
    'The signature ends as an ERC-6492 wrapper does, and is not one.',
  NativeAuthorityInForwardedAction: () =>
    "A forwarded action cannot use the sender's own authority.",
  SignatureExpired: ([deadline]) => `The signature expired on ${formatTime(deadline)}.`,
  TimeNotInSeconds: ([time]) => `The time ${time} looks like milliseconds. Give Unix seconds.`,
  ValueNotAccepted: () => 'This function accepts no ether.',
  WalletNotDeployed: ([signer]) =>
    `The wallet ${signer} must be deployed before its signature counts.`,

  // Tokens
  ERC20InsufficientAllowance: ([spender, allowance, needed]) =>
    `${spender} has an allowance of ${allowance} base units, and needs ${needed}.`,
  ERC20InsufficientBalance: ([sender, balance, needed]) =>
    `${sender} has ${balance} base units, and needs ${needed}.`,
  ERC20InvalidApprover: ([approver]) => `${approver} cannot give an allowance.`,
  ERC20InvalidReceiver: ([receiver]) => `${receiver} cannot receive tokens.`,
  ERC20InvalidSender: ([sender]) => `${sender} cannot send tokens.`,
  ERC20InvalidSpender: ([spender]) => `${spender} cannot be given an allowance.`,
  TokenNotFound: () => 'The contract is built wrongly: its token is not among its first 256 slots.',
  TransferRefused: () => 'The token refused the transfer.',
  WrongErc20Slot: () =>
    'The contract is built wrongly: its token is not at the slot that it names.',

  // DAuth
  AllowanceExceeded: ([remaining]) => `The grant has only ${remaining} base units left for now.`,
  AllowanceTooLarge: ([allowance]) => `The limit ${allowance} is more than 2^128 - 1.`,
  CallablesReordered: () =>
    "An upgrade has changed the contract's callable functions, so no grant works. Revoking still does.",
  EmptyGrant: () => 'A grant must name at least one function.',
  GrantExpired: ([authorizer, grantee]) =>
    `The grant from ${authorizer} to ${grantee} has expired.`,
  InvalidName: ([name]) => `${quoted(name)} is not a function's name.`,
  LimitChanged: () => 'The grant has no limit, or it was spent from or changed since it was read.',
  NameListTooLong: () => 'The list of functions is longer than 16,384 bytes.',
  NameTooLong: () => "A function's name is longer than 64 bytes.",
  NoGrant: ([authorizer, grantee]) => `${authorizer} has no grant to ${grantee}.`,
  NotCallable: ([name]) => `The contract does not let a grantee call ${quoted(name)}.`,
  NotDAuthAdmin: ([sender]) => `${sender} does not administer the list of callable functions.`,
  NotGranted: ([name]) => `The grant does not cover ${quoted(name)}.`,
  NotMetered: ([name]) => `A limited grant cannot name ${quoted(name)}, which no limit can count.`,
  NotPendingDAuthAdmin: ([sender]) => `The administrator has not offered its place to ${sender}.`,
  TooManyNames: () => 'The list already has 64 functions that the contract does not declare.',
  ZeroAllowance: () => 'A limit of zero would grant nothing. Revoke the grant instead.',

  // Budgets
  BudgetCycle: () => 'A budget cannot be passed to its sender, its authorizer or a grantee above.',
  BudgetEnded: ([level]) => `${budgetAt(level)} was revoked, given up or replaced.`,
  BudgetExpired: ([level]) => `${budgetAt(level)} has expired.`,
  BudgetNotStarted: ([level, startAt]) => `${budgetAt(level)} starts on ${formatTime(startAt)}.`,
  BudgetTermsWouldBeLost: () =>
    'The grant is a budget, whose further terms a limit would drop. Give a new budget instead.',
  CapOutOfRange: ([term]) => `A budget's ${quoted(term)} is from 1 to 2^128 - 1, or no cap.`,
  DepthTooGreat: () => 'A budget can be passed down at most 3 levels.',
  FunctionNotInBudget: ([level, name]) => `${budgetAt(level)} does not cover ${quoted(name)}.`,
  GranteeTaken: ([grantee]) =>
    `${grantee} already has a budget from another grantee, or a grant from the holder, which may have expired. It can renounce that, or the holder can revoke it.`,
  NoBudget: ([authorizer, grantee]) => `${grantee} has no budget of ${authorizer} to pass on.`,
  NoRecipients: () => 'A budget must name its recipients, or say outright that it may pay anyone.',
  NotBudgetParent: ([sender]) =>
    `${sender} did not pass this budget on, so it cannot take it back.`,
  ParentNotAccepted: ([accepted]) => `The grantee accepts budgets only from ${accepted}.`,
  PerCallExceeded: ([level, perCall]) =>
    `${budgetAt(level)} allows at most ${perCall} base units in one call.`,
  PeriodAllowanceExceeded: ([level, remaining]) =>
    `${budgetAt(level)} has only ${remaining} base units left in this period.`,
  RecipientNotAllowed: ([level, recipient]) => `${budgetAt(level)} may not pay ${recipient}.`,
  RecipientNotMarked: ([name]) =>
    `A budget with recipients cannot name ${quoted(name)}, whose recipient the contract does not check.`,
  RecipientsBesideAnyone: () => 'A budget that may pay anyone takes no list of recipients.',
  StartNotBeforeExpiry: () => 'The budget would end before it starts.',
  TooManyRecipients: () => 'A budget has at most 100 recipients.',
  TotalExceeded: ([level, remaining]) =>
    `${budgetAt(level)} has only ${remaining} base units left of its total.`,
  WiderThanParent: ([level, term]) =>
    `${budgetAt(level)} cannot pass on a wider ${quoted(term)} than its own.`,

  // Signed transfers (ERC-3009)
  AuthorizationAlreadyUsed: ([authorizer, nonce]) =>
    `${authorizer} has used or cancelled the signed transfer with the nonce ${nonce}.`,
  AuthorizationExpired: ([validBefore]) =>
    `The signed transfer worked only before ${formatTime(validBefore)}.`,
  AuthorizationNotYetValid: ([validAfter]) =>
    `The signed transfer works only after ${formatTime(validAfter)}.`,
  CallerNotPayee: ([caller, payee]) =>
    `Only its payee ${payee} may submit this signed transfer, and not ${caller}.`,

  // Authorisations
  AppointmentTooDeep: () => 'The authorisation would depend on more than seven other providers.',
  InvalidRegistry: ([registry]) => `${registry} does not answer as an ERC-926 registry.`,
  NoProvider: ([owner]) => `${owner} has not chosen a provider.`,
  NotAuthorised: ([owner, caller, func]) =>
    `${owner} has not authorised ${caller} to call the function ${func}.`,
  OutlastsManager: ([expiry]) =>
    `The authorisation would outlast the manager's right, which ends on ${formatTime(expiry)}.`,

  // Delegation
  InvalidAmount: () =>
    'A delegation of an ERC-20 or an ERC-1155 needs an amount, and no other takes one.',
  InvalidPageSize: () => 'A page takes 1 to 100 steps.',
  InvalidScope: () =>
    "The delegation's type is unknown, or it sets a field that the type does not use.",
  InvalidSubject: () =>
    "The delegation's type is not 1 to 5, or it sets a contract or an id that the type does not use.",
  MulticallTooDeep: () => 'More than 8 calls of multicall are inside one another.',
  NotBatchable: ([index]) => `The call at index ${index} cannot be part of a batch.`,
  NotDelegated: ([delegate, vault]) => `${delegate} is not a delegate of ${vault}.`,
  PathTooLong: () => 'A chain of delegations has at most 16 addresses.',
  UnknownCall: ([index]) => `The call at index ${index} is to no function of the registry.`,

  // Keys
  InvalidKeyRecipient: () => 'A key cannot go to the zero address, or to its own holder.',
  KeyNotAssignable: () => 'This key cannot be passed on.',
  KeyTermsDiffer: () => 'The recipient holds a key on other terms, and must give that up first.',
  Locked: ([sender]) => `The keys of ${sender} do not open the lock.`,
  NeedsFullAdminKey: () =>
    'Only an assignable admin key with no limits grants or revokes admin keys.',
  NoKey: () => 'The sender has no key, or it has expired.',
  NumberTooWide: () => 'A time or a number of uses does not fit 80 bits.',
  OutlastsKey: () => "The new key would outlast the sender's.",
  TooManyUses: () => "The new key would have more uses than the sender's.",
  UnusableKey: () => 'The key could never be used: it has expired, or expires before it starts.',

  // Roles
  AccessControlBadConfirmation: () => 'An account can renounce only its own role.',
  AccessControlEnforcedDefaultAdminDelay: ([schedule]) =>
    schedule
      ? `No fitting hand-over is due. The pending one waits until after ${formatTime(BigInt(schedule))}.`
      : 'No hand-over of the default administrator is pending.',
  AccessControlEnforcedDefaultAdminRules: () =>
    "Only a hand-over can move the default administrator's role.",
  AccessControlInvalidDefaultAdmin: ([account]) =>
    `The default administrator's role is not being handed to ${account}.`,
  AccessControlUnauthorizedAccount: ([account, role]) =>
    `${account} does not have the role ${roleName(role) ?? role}.`,
  InvalidRoleUses: () => "A role's counted uses are none, or do not fit 80 bits.",
  LimitedDefaultAdminRole: () => "The default administrator's role takes no limits.",
  OutlastsAdminRole: ([expiration]) =>
    `The grant would outlast the sender's own role, which holds through ${formatTime(expiration)}.`,
  RenewsAdminRole: ([role]) =>
    `The grant would let the sender renew its counted role ${roleName(role) ?? role}.`,

  // Delayed roles
  AccessManagerAlreadyScheduled: () => 'This very call is announced already.',
  AccessManagerExpired: () => "The call's announcement has lapsed. Announce it again, and wait.",
  AccessManagerNotReady: () => 'The call is announced, and must wait until its delay has passed.',
  AccessManagerNotScheduled: () =>
    'This call must be announced first, and then wait. No announcement of it stands.',
  AccessManagerUnauthorizedCall: ([caller, , selector]) =>
    `${caller} cannot announce ${selector}: it has no role under which that waits in this contract, or the time is too soon or over a year ahead.`,
  AccessManagerUnauthorizedCancel: ([sender, caller]) =>
    `${sender} may not cancel what ${caller} has announced. A default administrator always can.`,
  NoRolesNamed: () => 'Name at least one role whose announcements are to be cancelled.',
  NotAGuardianRole: ([role]) =>
    `The contract does not let ${roleName(role) ?? role} become a guardian, since it could then not be revoked at once.`,
  RoleDelayTooLong: ([limit]) => `A role's delay is at most ${formatDuration(limit)}.`,
  TooManyRoles: ([limit]) =>
    `A guardian guards, and an announcement depends on, at most ${limit} roles.`,

  // Sub-accounts
  AlreadyRegistered: ([ident]) => `The identity ${ident} is already registered.`,
  InvalidSigners: () =>
    'An action needs at least one identity, none twice, and a signature from each.',
  MalformedPayload: () => "The payload is not exactly the action's arguments.",
  MissingSubaccountAuth: ([attester, ident]) =>
    `The sub-account ${ident} of ${attester} did not ask for this action.`,
  NestedForwarding: () => 'A forwarded action cannot run another.',
  NoAttester: () => 'The zero address attests no one.',
  NotIdentityKey: ([ident, sender]) => `${sender} is not the key of the identity ${ident}.`,
  TooManyIdentities: () => 'One action carries at most 16 identities.',
  UnknownAction: ([action]) => `${action} is not one of the contract's actions.`,
  UnknownSubaccount: ([attester, ident]) => `${attester} does not know the identity ${ident}.`,
};

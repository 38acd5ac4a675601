/// Limited grants with further terms, of which a part can be passed on. The greatest `uint256` is no cap as `allowance`, `perCall` or `total`.
/// The authorizer's own budget is at level 0, and each that is passed on is one level below its parent.
interface IDAuthBudgets {
    /// Follows `Grant` and `GrantLimited`, which have the other terms. `parent` is zero at level 0.
    event GrantBudget(address indexed authorizer, address indexed parent, address indexed grantee, uint256 startAt, uint256 perCall, uint256 total, uint8 depth, bool anyRecipient, address[] recipients);
    /// Follows `Revoke`, when it is the parent that revokes.
    event RevokePassedBudget(address indexed authorizer, address indexed parent, address indexed grantee);
    event AcceptBudgetsFrom(address indexed authorizer, address indexed parent, address indexed grantee);

    /// Replaces any grant before it. Periods run from `startAt`. It pays up to 100 `recipients`, or anyone if `anyRecipient` is set and the list is empty.
    function grantBudget(address grantee, string calldata invokes, uint256 startAt, uint256 expireAt, uint256 allowance, uint32 period, uint256 perCall, uint256 total, uint8 depth, bool anyRecipient, address[] calldata recipients) external returns (bool);
    /// `grantBudget` for an authorizer that has signed it with its current `grantNonce`. Anyone may submit.
    function grantBudgetBySignature(address authorizer, address grantee, string calldata invokes, uint256 startAt, uint256 expireAt, uint256 allowance, uint32 period, uint256 perCall, uint256 total, uint8 depth, bool anyRecipient, address[] calldata recipients, uint256 deadline, bytes calldata signature) external returns (bool);
    /// Gives a part of the sender's budget to the grantee. No term may be wider than the sender's, and `depth` must be less.
    function passBudget(address authorizer, address grantee, string calldata invokes, uint256 startAt, uint256 expireAt, uint256 allowance, uint32 period, uint256 perCall, uint256 total, uint8 depth, bool anyRecipient, address[] calldata recipients) external returns (bool);
    /// Ends the budget that the sender has passed to the grantee, and all below it.
    function revokePassedBudget(address authorizer, address grantee) external returns (bool);
    /// From now on only `parent` can pass the sender a budget of this authorizer. Zero lets anyone, as at first.
    function acceptBudgetsFrom(address authorizer, address parent) external returns (bool);

    /// The terms as they were given, expired or not. `invokes` is empty if there is no budget, or if one above it has ended.
    function budgetOf(address authorizer, address grantee) external view returns (string memory invokes, uint256 startAt, uint256 expireAt, uint256 allowance, uint32 period, uint256 perCall, uint256 total, uint8 depth, bool anyRecipient, address[] memory recipients);
    /// Who passed the budget on, and its level. Both are zero unless `budgetOf` shows one that was passed on.
    function budgetParent(address authorizer, address grantee) external view returns (address parent, uint8 level);
    /// What this level alone has left of its allowance and of its total. `remainingAllowance` counts every level, and the times.
    function budgetLeft(address authorizer, address grantee) external view returns (uint256 ofAllowance, uint256 ofTotal);
    /// Whether the grantee's grant, of any kind, and the contract's hooks allow this payment now. If not, `refusal` is the error that it would revert with.
    function previewPayment(address authorizer, address grantee, string calldata name, address recipient, uint256 amount) external view returns (bool isAllowed, bytes memory refusal);
    /// The functions that a budget with recipients may name, with spaces between them.
    function payingFuncNames() external view returns (string memory);
    /// The only account that can pass the grantee a budget of this authorizer, or zero if any can.
    function acceptedParent(address authorizer, address grantee) external view returns (address);
}

/// The budget at this level was revoked, renounced or replaced.
error BudgetEnded(uint8 level);
error BudgetNotStarted(uint8 level, uint256 startAt);
error BudgetExpired(uint8 level);
error FunctionNotInBudget(uint8 level, string name);
/// The recipient is zero if the call names none.
error RecipientNotAllowed(uint8 level, address recipient);
error PerCallExceeded(uint8 level, uint256 perCall);
error PeriodAllowanceExceeded(uint8 level, uint256 remaining);
error TotalExceeded(uint8 level, uint256 remaining);
/// `term` is the parameter that allows more than the parent's budget, which is at `level`.
error WiderThanParent(uint8 level, string term);
/// The grantee has no budget to pass on.
error NoBudget(address authorizer, address grantee);
/// The grantee has a grant from the authorizer, expired or not, or a live budget from another parent.
error GranteeTaken(address grantee);
/// The grantee accepts budgets only from this parent.
error ParentNotAccepted(address accepted);
/// The grantee is the sender, the authorizer, or a grantee between them.
error BudgetCycle();
/// The sender did not pass the grantee its budget.
error NotBudgetParent(address sender);
/// `replaceLimit` would widen the budget: it has a parent, recipients, a `perCall`, a `total` or a start that is yet to come.
error BudgetTermsWouldBeLost();
/// `perCall` or `total` is 0, or is more than 2^128 - 1 and not the greatest `uint256`.
error CapOutOfRange(string term);
/// A budget can be passed down at most 3 levels.
error DepthTooGreat();
error StartNotBeforeExpiry();
/// The list is empty, and `anyRecipient` is not set.
error NoRecipients();
/// The list is not empty, and `anyRecipient` is set.
error RecipientsBesideAnyone();
/// The list has more than 100 entries.
error TooManyRecipients();
/// The budget has recipients, and the contract does not say whom this function pays.
error RecipientNotMarked(string name);

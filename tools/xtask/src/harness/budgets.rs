//! A budget's terms, as `grantBudget` takes them, in their two other forms: passed on, and signed.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, sol};

use crate::harness::{
    Signer, World,
    abi::dauth::{IDAuthBudgets::*, IDAuthLimits::grantNonceCall},
};

sol! {
    #![sol(all_derives)]

    struct Budget { address authorizer; address grantee; string invokes; uint256 startAt; uint256 expireAt; uint256 allowance; uint32 period; uint256 perCall; uint256 total; uint8 depth; bool anyRecipient; address[] recipients; uint256 nonce; uint256 deadline; }
}

impl grantBudgetCall {
    /// The call that passes these terms on, out of the sender's budget from `authorizer`.
    pub fn passed_for(self, authorizer: Address) -> passBudgetCall {
        let (a, b, c, d, e, f, g, h, i, j, k) = self.into();
        passBudgetCall::new((authorizer, a, b, c, d, e, f, g, h, i, j, k))
    }
}

impl World {
    /// The message for `terms`, at the current nonce of `authorizer`, within an hour.
    pub fn budget_message(
        &self,
        token: Address,
        authorizer: Address,
        terms: grantBudgetCall,
    ) -> Budget {
        let nonce = self.read(token, &grantNonceCall { authorizer, grantee: terms.grantee });
        let (a, b, c, d, e, f, g, h, i, j, k) = terms.into();
        (authorizer, a, b, c, d, e, f, g, h, i, j, k, nonce, U256::from(self.time() + 3600)).into()
    }

    /// The call that submits `message`.
    pub fn signed_budget(
        &self,
        token: Address,
        signer: &Signer,
        message: Budget,
    ) -> grantBudgetBySignatureCall {
        let signature = signer.sign(&message, &self.domain("DAuth", token));
        let (authorizer, a, b, c, d, e, f, g, h, i, j, k, _nonce, deadline) = message.into();
        SolCall::new((authorizer, a, b, c, d, e, f, g, h, i, j, k, deadline, signature))
    }
}

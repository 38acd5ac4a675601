//! The EIP-712 messages of limited grants, the delegation registry and the sub-account wallet.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{Eip712Domain, SolCall, eip712_domain, sol};

use crate::harness::{
    Signer, World,
    abi::{
        dauth::IDAuthLimits, delegation::IRightsExtensions::delegateRightsBySignatureCall,
        subaccounts::ISubaccountWallet,
    },
};

sol! {
    #![sol(all_derives)]

    struct Delegation { address vault; uint8 type_; address delegate; address contract_; uint256 tokenId; uint64 expiry; uint256 nonce; uint256 deadline; }
    struct LimitedGrant { address authorizer; address grantee; string invokes; uint256 expireAt; uint256 allowance; uint32 period; uint256 nonce; uint256 deadline; }
    struct RightsDelegation { address from; uint8 type_; address to; address contract_; uint256 tokenId; bytes32 rights; uint256 amount; uint64 expiry; uint256 nonce; uint256 deadline; }
    struct Register { address key; uint256 deadline; }
    struct RotateKey { bytes32 ident; address newKey; uint64 nonce; uint256 deadline; }
    struct AcceptKey { bytes32 ident; address newKey; uint64 term; uint256 deadline; }
    struct Execute { bytes32 ident; bytes32[] idents; address target; bytes4 action; bytes payload; uint64 nonce; uint256 deadline; }
}

impl Signer {
    /// The call that submits `message` with this signer's signature.
    pub fn signed_right(
        &self,
        message: &RightsDelegation,
        domain: &Eip712Domain,
    ) -> delegateRightsBySignatureCall {
        let RightsDelegation {
            from,
            type_,
            to,
            contract_,
            tokenId: id,
            rights,
            amount,
            expiry,
            deadline,
            ..
        } = *message;
        SolCall::new((
            from,
            type_,
            to,
            contract_,
            id,
            rights,
            amount,
            expiry,
            deadline,
            self.sign(message, domain),
        ))
    }
}

impl World {
    pub fn registry_domain(&self, registry: Address) -> Eip712Domain {
        self.domain("DelegationRegistry", registry)
    }

    pub fn wallet_domain(&self, wallet: Address) -> Eip712Domain {
        self.domain("SubaccountWallet", wallet)
    }

    /// The message for `grant`, at the current nonce of `authorizer`, within an hour.
    pub fn grant_message(
        &self,
        token: Address,
        authorizer: Address,
        grant: IDAuthLimits::grantLimitedCall,
    ) -> LimitedGrant {
        let IDAuthLimits::grantLimitedCall { grantee, invokes, expireAt, allowance, period } =
            grant;
        let nonce = self.read(token, &IDAuthLimits::grantNonceCall { authorizer, grantee });
        let deadline = U256::from(self.time() + 3600);
        LimitedGrant { authorizer, grantee, invokes, expireAt, allowance, period, nonce, deadline }
    }

    /// The call that submits `message`.
    pub fn signed_grant(
        &self,
        token: Address,
        signer: &Signer,
        message: LimitedGrant,
    ) -> IDAuthLimits::grantBySignatureCall {
        let signature = signer.sign(&message, &self.domain("DAuth", token));
        let LimitedGrant {
            authorizer,
            grantee,
            invokes,
            expireAt,
            allowance,
            period,
            deadline,
            ..
        } = message;
        IDAuthLimits::grantBySignatureCall::new((
            authorizer, grantee, invokes, expireAt, allowance, period, deadline, signature,
        ))
    }

    /// The call that registers `user` in a wallet. It has no deadline.
    pub fn signed_register(
        &self,
        wallet: Address,
        user: &Signer,
    ) -> ISubaccountWallet::registerCall {
        let (key, deadline) = (user.address(), U256::MAX);
        let signature = user.sign(&Register { key, deadline }, &self.wallet_domain(wallet));
        ISubaccountWallet::registerCall { key, deadline, signature }
    }

    /// The call that forwards `action` for these users, at their current nonces, within an hour.
    pub fn signed_execute<C: SolCall>(
        &self,
        wallet: Address,
        users: &[(B256, &Signer)],
        target: Address,
        action: &C,
    ) -> ISubaccountWallet::executeCall {
        let mut call = ISubaccountWallet::executeCall {
            target,
            action: C::SELECTOR.into(),
            payload: action.abi_encode().split_off(4).into(),
            idents: users.iter().map(|(ident, _)| *ident).collect(),
            deadline: U256::from(self.time() + 3600),
            signatures: Vec::new(),
        };
        for &(ident, user) in users {
            let message = Execute {
                ident,
                idents: call.idents.clone(),
                target,
                action: call.action,
                payload: call.payload.clone(),
                nonce: self.read(wallet, &ISubaccountWallet::userOfCall { ident }).nonce,
                deadline: call.deadline,
            };
            call.signatures.push(user.sign(&message, &self.wallet_domain(wallet)));
        }
        call
    }

    pub fn domain(&self, name: &'static str, contract: Address) -> Eip712Domain {
        eip712_domain! { name: name, version: "1", chain_id: self.chain_id(), verifying_contract: contract, }
    }
}

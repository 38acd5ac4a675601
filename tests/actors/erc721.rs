use alloy_primitives::{Address, Bytes};
use alloy_sol_types::{SolCall, sol};
use xtask::harness::{
    World,
    abi::authorisations::{IERC926, IERC927Management, NotAuthorised},
};

use crate::actors::{RECEIVERS, as_the_holder, assert_joins_erc165, grant, n, people};

sol! {
    interface Own {
        function safeTransferFrom(address from, address to, uint256 id);
        function safeTransferFrom(address from, address to, uint256 id, bytes data);
    }

    interface Granted {
        function safeTransferFrom(address from, address to, uint256 id, address authorizer);
        function safeTransferFrom(address from, address to, uint256 id, bytes data, address authorizer);
    }

    function mint(address to, uint256 id);
    function ownerOf(uint256 id) returns (address);
    function transferFrom(address from, address to, uint256 id);
    function onERC721Received(address operator, address from, uint256 id, bytes data);

    event Told(bytes call);
    error ERC721IncorrectOwner(address sender, uint256 id, address owner);
    error OwnableUnauthorizedAccount(address account);
}

/// Ann has tokens 1 and 2, and bob has 3. The last address is the registry.
fn scene() -> (World, Address, Address) {
    let (mut world, [ann, app, bob]) = (World::new(), people());
    let registry = world.install("metadata_registry");
    let nft = world.construct("oz_erc721", (registry, ann));
    for (to, id) in [(ann, n(1)), (ann, n(2)), (bob, n(3))] {
        world.write(ann, nft, &mintCall { to, id });
    }
    grant(&mut world, nft, ann, app, "safeTransferFrom");
    (world, nft, registry)
}

#[test]
fn one_grant_covers_both_overloads_and_each_receiver_is_asked() {
    let ([ann, _, _], data) = (people(), Bytes::from([7; 40]));
    for mode in 0..4 {
        let (mut world, nft, _) = scene();
        let to = world.solidity(RECEIVERS, "Receiver", (n(mode),));
        let (own, granted) = (
            Own::safeTransferFrom_0Call::new((ann, to, n(1))),
            Granted::safeTransferFrom_0Call::new((ann, to, n(1), ann)),
        );
        assert_eq!(as_the_holder(&mut world, nft, &own, &granted).is_success(), mode == 0);

        let own = Own::safeTransferFrom_1Call::new((ann, to, n(2), data.clone()));
        let granted = Granted::safeTransferFrom_1Call::new((ann, to, n(2), data.clone(), ann));
        let told = as_the_holder(&mut world, nft, &own, &granted).events::<Told>();
        let expected = onERC721ReceivedCall::new((ann, ann, n(2), data.clone())).abi_encode();
        assert_eq!(told.first().map(|it| it.call.to_vec()), (mode == 0).then_some(expected));
        assert_eq!(world.read(nft, &ownerOfCall { id: n(2) }), if mode == 0 { to } else { ann });
    }
}

#[test]
fn anothers_token_moves_only_on_its_providers_word_for_that_function() {
    let ((mut world, nft, registry), [ann, app, bob]) = (scene(), people());
    let provider = world.construct("authorisation_provider", (registry,));
    world.write(bob, registry, &IERC926::setProviderCall::new((provider,)));
    let take = |from| Granted::safeTransferFrom_0Call::new((from, app, n(3), ann));
    world.refused::<NotAuthorised>(app, nft, &take(bob));

    let func = Own::safeTransferFrom_0Call::SELECTOR.into();
    world.write(bob, provider, &IERC927Management::authoriseCallerCall::new((bob, ann, nft, func)));
    world.refused::<NotAuthorised>(ann, nft, &transferFromCall::new((bob, ann, n(3))));
    world.refused::<ERC721IncorrectOwner>(app, nft, &take(ann));
    world.write(app, nft, &take(bob));
    assert_eq!(world.read(nft, &ownerOfCall { id: n(3) }), app);
}

#[test]
fn only_the_owner_mints_and_erc165_has_both_answers() {
    let ((mut world, nft, _), [_, app, _]) = (scene(), people());
    world.refused::<OwnableUnauthorizedAccount>(app, nft, &mintCall { to: app, id: n(9) });
    assert_joins_erc165(&world, nft, 0x80ac_58cd);
}

use stylus_auth::testing::set_time;
use stylus_sdk::testing::TestVM;

use super::*;

const OWNER: Address = Address::repeat_byte(0x11);
const STRANGER: Address = Address::repeat_byte(0x22);

#[test]
fn only_the_owner_pauses_and_only_through_its_last_second() {
    let vm = TestVM::new();
    let mut switch = Pausable::from(&vm);
    set_time(2_000);
    switch.constructor(OWNER, 2_000).unwrap();
    vm.set_sender(STRANGER);
    assert!(switch.set_paused(true).unwrap_err().is::<Locked>());

    vm.set_sender(OWNER);
    switch.set_paused(true).unwrap();
    set_time(2_001);
    assert!(switch.set_paused(true).unwrap_err().is::<Locked>());
}

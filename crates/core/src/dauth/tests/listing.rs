//! The lists of an account's grantees and authorizers.

use super::GRANT;
use crate::{
    dauth::{listing, Grant},
    lists::{Side, Span},
    test_support::{account, Memory},
};

#[test]
fn both_lists_name_each_grant_once_and_a_page_passes_over_those_that_have_ended() {
    let mut store = Memory::default();
    let [ended, last] = [3, 4].map(|number| Grant { grantee: account(number), ..GRANT });
    for grant in [GRANT, ended, GRANT, last] {
        listing::record(&mut store, &grant);
    }
    let read = |side, of, start, count| {
        let page = listing::page(&store, side, of, Span { start, count }, |it| *it != ended);
        (page.rows, page.length)
    };
    let given = |start, count| read(Side::Outgoing, GRANT.authorizer, start, count);
    assert_eq!(given(0, u32::MAX), (vec![GRANT.grantee, last.grantee], 3));
    assert_eq!([given(1, 1), given(u64::MAX, 1)], [(vec![], 3), (vec![], 3)]);
    assert_eq!(read(Side::Incoming, GRANT.grantee, 0, 9), (vec![GRANT.authorizer], 1));
    assert_eq!(read(Side::Incoming, ended.grantee, 0, 9), (vec![], 1));
}

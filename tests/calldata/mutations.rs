//! Ways to spoil a seed's calldata.

use alloy_dyn_abi::{DynSolType, DynSolValue};
use alloy_primitives::{B256, U256, keccak256};
use fastrand::Rng;
use xtask::harness::account;

use crate::calldata::{encoding, scene::Seed};

/// A little less than the largest transaction that Arbitrum's sequencer takes.
const LARGE: usize = 90_000;

pub type Inputs = Vec<Vec<u8>>;

pub fn truncated(seed: &Seed) -> Inputs {
    (0..seed.data.len()).map(|length| seed.data[..length].to_vec()).collect()
}

/// With a tag of each length, of zeros, which look like padding, and of ones.
pub fn tagged(seed: &Seed) -> Inputs {
    let tags = [1, 32, 33, 64].into_iter().flat_map(|length| [vec![0; length], vec![0xff; length]]);
    tags.chain([vec![0xff; LARGE]]).map(|tag| [&seed.data[..], &tag].concat()).collect()
}

/// One bit set in each word, at either end of the padding of each type that the contracts take.
pub fn dirty(seed: &Seed) -> Inputs {
    let bits = [255, 223, 160, 128, 80, 64, 32, 8, 1, 0];
    each_word(seed, |word| bits.map(|bit| word | (U256::ONE << bit)).into())
}

/// Each word in turn as an offset or a length that is a little wrong, or very wrong.
pub fn bad_offsets_and_lengths(seed: &Seed) -> Inputs {
    if !seed.parameters.iter().any(DynSolType::is_dynamic) {
        return each_word(seed, |_| vec![U256::ZERO, U256::MAX]);
    }
    let end = seed.data.len() as u64 - 4;
    // Between 2^12 and 2^20 items, an allocation is dear but does not fail. Near 2^32, sums wrap.
    let far = [1 << 12, 1 << 15, 1 << 17, 1 << 19, 1 << 27, 1 << 31, (1 << 32) - 32, (1 << 32) - 1];
    each_word(seed, |word| {
        let steps = [1_u64, 32, 1 << 32].map(U256::from);
        let near = steps.into_iter().flat_map(|by| [word.wrapping_add(by), word.wrapping_sub(by)]);
        let fixed = [0, end - 32, end, u64::MAX].into_iter().chain(far).map(U256::from);
        near.chain(fixed).chain([U256::MAX]).collect()
    })
}

/// Well formed, with each array, string or `bytes` in turn repeated to kilobytes.
pub fn grown(seed: &Seed) -> Inputs {
    let Some(DynSolValue::Tuple(values)) = encoding::arguments(seed, &seed.data) else {
        panic!("{} is not well formed", seed.label());
    };
    let mut inputs = Vec::new();
    for (index, value) in values.iter().enumerate() {
        for size in [2_000, 16_000, LARGE] {
            let mut values = values.clone();
            values[index] = match value {
                DynSolValue::Bytes(bytes) => bytes.repeat(size / bytes.len()).into(),
                DynSolValue::String(text) => {
                    format!("{text} ").repeat(size / (text.len() + 1)).into()
                }
                DynSolValue::Array(items) => {
                    let count = size / items[0].abi_encode().len();
                    DynSolValue::Array(items.iter().cycle().take(count).cloned().collect())
                }
                _ => continue,
            };
            inputs
                .push([&seed.data[..4], &DynSolValue::Tuple(values).abi_encode_params()].concat());
        }
    }
    inputs
}

/// Each `bytes[]` as 500 offsets of one value: 32 KB that a naive decoder would make 8 MB.
pub fn overlapping(seed: &Seed) -> Inputs {
    const ITEMS: usize = 500;
    const ITEM_BYTES: usize = 16_384;
    let word = |number: usize| B256::from(U256::from(number)).to_vec();
    let array =
        [word(ITEMS), word(32 * ITEMS).repeat(ITEMS), word(ITEM_BYTES), vec![1; ITEM_BYTES]];

    let parameters = seed.parameters.iter().enumerate();
    let lists = parameters.filter(|(_, it)| **it == DynSolType::Array(DynSolType::Bytes.into()));
    let redirect = |index| with_word(&seed.data, index, U256::from(seed.data.len() - 4));
    lists.map(|(index, _)| [redirect(index), array.concat()].concat()).collect()
}

/// Each word in turn as the stranger's address, so that a call would give it something.
pub fn naming_the_stranger(seed: &Seed) -> Inputs {
    each_word(seed, |_| vec![account("stranger").into_word().into()])
}

/// One to three random changes each. The same seed always gives the same inputs.
pub fn random(seed: &Seed, among: &[Seed], count: usize) -> Inputs {
    let hash = keccak256(seed.label());
    let mut rng = Rng::with_seed(U256::from_be_bytes(hash.0).wrapping_to());
    let siblings: Vec<_> =
        among.iter().filter(|it| it.contract.name == seed.contract.name).collect();
    let mutate = |_| {
        let mut data = seed.data.clone();
        for _ in 0..rng.usize(1..=3) {
            let donor = rng.choice(&siblings).unwrap();
            change(&mut data, &donor.data, &mut rng);
        }
        data
    };
    (0..count).map(mutate).collect()
}

fn change(data: &mut Vec<u8>, donor: &[u8], rng: &mut Rng) {
    let words = (data.len() - 4) / 32;
    if words == 0 {
        return data.extend(donor[4..].iter().chain(&[rng.u8(..)]));
    }
    let (byte, word) = (rng.usize(4..data.len()), rng.usize(..words));
    let borrowed = rng.choice(donor[4..].chunks(32)).map_or(U256::ZERO, U256::from_be_slice);
    match rng.u8(..8) {
        0 => data[byte] ^= 1 << rng.u8(..8),
        1 => data.insert(byte, rng.u8(..)),
        2 => drop(data.remove(byte)),
        3 => data[..4].copy_from_slice(&donor[..4]),
        4 => *data = with_word(data, word, U256::from(rng.u64(..) >> rng.u8(..64))),
        5 => *data = with_word(data, word, account("stranger").into_word().into()),
        _ => *data = with_word(data, word, borrowed),
    }
}

fn each_word(seed: &Seed, replacements: impl Fn(U256) -> Vec<U256>) -> Inputs {
    let words = seed.data[4..].chunks(32).map(U256::from_be_slice).enumerate();
    let changes = words.flat_map(|(index, word)| {
        replacements(word).into_iter().filter(move |new| *new != word).map(move |new| (index, new))
    });
    changes.map(|(index, new)| with_word(&seed.data, index, new)).collect()
}

fn with_word(data: &[u8], index: usize, word: U256) -> Vec<u8> {
    let mut data = data.to_vec();
    data[4 + 32 * index..][..32].copy_from_slice(&word.to_be_bytes::<32>());
    data
}

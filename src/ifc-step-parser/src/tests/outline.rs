//! The vector checker accepts only what the scalar one does, and copies it alike.

use fearless_simd::{Level, dispatch};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::seeded;
use crate::MAX_DEPTH;
use crate::ends::Ends;
use crate::outline::Outline;
use crate::syntax::Attributes;
use crate::value::List;

const VALUES: &[&str] = &[
    "$",
    "*",
    "#1",
    "#123456789",
    "-1.5E3",
    "0.844510566010542",
    ".NOTDEFINED.",
    "\"0FF\"",
    "''",
    "'it''s (#1,$)'",
    "'3l4_DpqeD0_uDcVpVPVoWT'",
    "()",
];

/// What a checker makes of a sound list.
#[derive(Debug, PartialEq)]
struct Copied {
    bytes: Vec<u8>,
    attribute_count: usize,
    ends: [u8; Ends::COUNT],
}

fn by_vectors(list: &[u8], unread: u8) -> Option<Copied> {
    let padded = [list, &b";\n#2=A('next',(#1));".repeat(4)].concat();
    let outline = dispatch!(Level::new(), simd => Outline::check(simd, &padded, list.len()))?;
    let mut bytes = Vec::new();
    let ends = outline.copy_to(&mut bytes, unread);
    Some(Copied {
        bytes,
        attribute_count: outline.attribute_count,
        ends: ends.0,
    })
}

fn by_bytes(list: &[u8], unread: u8) -> Option<Copied> {
    let mut bytes = Vec::new();
    let attributes = Attributes::new(list, 0, None);
    Some(Copied {
        attribute_count: attributes.copy_to(&mut bytes, unread).ok()?,
        ends: Ends::of(List::new(&bytes)).0,
        bytes,
    })
}

/// Sound attributes, without the parentheses around them.
fn attributes() -> impl Strategy<Value = Vec<u8>> {
    let simple = select(VALUES).prop_map(String::from);
    let value = simple.prop_recursive(3, 20, 6, |member| {
        let parts = (select(&["", "IFCLABEL"][..]), vec(member, 1..6));
        parts.prop_map(|(keyword, members)| format!("{keyword}({})", members.join(",")))
    });
    vec(value, 1..12).prop_map(|values| values.join(",").into_bytes())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_checkers_copy_a_sound_list_alike(attributes in attributes(), unread: u8) {
        let list = [b"(", &attributes[..], b")"].concat();
        let copied = by_vectors(&list, unread);
        prop_assert!(copied.is_some());
        prop_assert_eq!(copied, by_bytes(&list, unread));
    }
}

/// Every text of up to four bytes that mean something in STEP, and whose strings are closed.
fn short_texts() -> Vec<Vec<u8>> {
    let mut texts = vec![Vec::new()];
    let mut next = 0;
    while texts[next].len() < 4 {
        for byte in *b"$#1.A',() " {
            texts.push([&texts[next][..], &[byte]].concat());
        }
        next += 1;
    }
    texts.retain(|text| memchr::memchr_iter(b'\'', text).count().is_multiple_of(2));
    texts
}

#[test]
fn nothing_passes_the_vector_checker_alone() {
    let texts = short_texts();
    // A string in front moves the text across the boundary between two blocks.
    for length in 56..=61 {
        let start = format!("('{}',", "x".repeat(length));
        for text in &texts {
            let list = [start.as_bytes(), text, b")"].concat();
            if let Some(copied) = by_vectors(&list, 0b010) {
                let shown = String::from_utf8_lossy(&list);
                assert_eq!(Some(copied), by_bytes(&list, 0b010), "{shown}");
            }
        }
    }
}

#[test]
fn an_id_that_overflows_is_not_vouched_for_at_any_offset() {
    for offset in 0..70 {
        let list = format!("('{}',#18446744073709551616)", "x".repeat(offset));
        assert_eq!(by_vectors(list.as_bytes(), 0), None);
    }
}

#[test]
fn both_checkers_stop_at_the_same_depth() {
    for depth in [MAX_DEPTH, MAX_DEPTH + 1] {
        let list = "(".repeat(depth) + &")".repeat(depth);
        let copied = by_vectors(list.as_bytes(), 0);
        assert_eq!(copied.is_some(), depth == MAX_DEPTH);
        assert_eq!(copied, by_bytes(list.as_bytes(), 0));
    }
}

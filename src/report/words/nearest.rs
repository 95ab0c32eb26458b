//! Which of many allowed values are most like the one that was found.

use std::cmp::Reverse;

use crate::xsd::Literal;

/// Only this many values get the costly comparison, as it is made for every failure.
const MAX_CANDIDATES: usize = 48;
/// Texts are compared by their first characters only, for the same reason.
const MAX_CHARACTERS: usize = 64;

/// The value that an element has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FoundValue<'a> {
    Text(&'a str),
    Number(f64),
}

/// Up to `most` values, nearest first. Equally near ones keep the order of the IDS.
pub fn nearest<'a>(allowed: &'a [Literal], found: FoundValue, most: usize) -> Vec<&'a Literal> {
    let mut ranked: Vec<_> = allowed.iter().collect();
    match found {
        FoundValue::Number(found) => {
            let distance = |literal: &Literal| {
                let number = literal.number();
                number.map_or(f64::INFINITY, |number| (number - found).abs())
            };
            ranked.sort_by(|one, other| distance(one).total_cmp(&distance(other)));
        }
        FoundValue::Text(found) => {
            ranked.sort_by_cached_key(|literal| Reverse(shared_ends(&literal.text, found)));
            ranked.truncate(MAX_CANDIDATES);
            let found = folded(found);
            ranked
                .sort_by_cached_key(|literal| strsim::osa_distance(&folded(&literal.text), &found));
        }
    }
    ranked.truncate(most);
    ranked
}

/// How many bytes two texts have in common at their starts and at their ends.
fn shared_ends(one: &str, other: &str) -> usize {
    let is_alike = |(one, other): &(u8, u8)| one.eq_ignore_ascii_case(other);
    let starts = one.bytes().zip(other.bytes());
    let ends = one.bytes().rev().zip(other.bytes().rev());
    starts.take_while(is_alike).count() + ends.take_while(is_alike).count()
}

fn folded(text: &str) -> String {
    let start = text.chars().take(MAX_CHARACTERS);
    start.flat_map(char::to_lowercase).collect()
}

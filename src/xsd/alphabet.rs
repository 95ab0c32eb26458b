//! Shrinks a pattern by giving one letter to all the characters that it cannot tell apart.
//!
//! `\w` has some 800 ranges, and `\w{1,1000}` would compile to a thousand copies of them. Over its
//! own alphabet, of "in `\w`" and "not in `\w`", it is as small as `a{1,1000}`.

use foldhash::HashMap;
use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first code point of each interval, in order and from 0. No set of the pattern starts or
    /// ends within an interval.
    starts: Vec<u32>,
    /// The letter of each interval, indexed like `starts`.
    letters: Vec<char>,
}

type Ranges = Vec<(char, char)>;

impl Alphabet {
    pub fn of(pattern: &Hir) -> Self {
        let mut sets = Vec::new();
        collect_sets(pattern, &mut sets);
        sets.sort();
        sets.dedup();
        let mut starts = vec![0];
        for &(first, last) in sets.iter().flatten() {
            starts.extend([u32::from(first), u32::from(last) + 1]);
        }
        starts.sort_unstable();
        starts.dedup();
        let letters = letters_of(&groups_of(&starts, &sets));
        Self { starts, letters }
    }

    fn interval(&self, character: char) -> usize {
        interval(&self.starts, character)
    }

    pub fn spell(&self, text: &str) -> String {
        text.chars()
            .map(|character| self.letters[self.interval(character)])
            .collect()
    }

    /// The pattern that matches a spelt text if the original matches the text.
    pub fn respell(&self, pattern: &Hir) -> Hir {
        let each = |parts: &[Hir]| parts.iter().map(|part| self.respell(part)).collect();
        match pattern.kind() {
            HirKind::Literal(literal) => {
                let spelt = self.spell(&String::from_utf8_lossy(&literal.0));
                Hir::literal(spelt.into_bytes())
            }
            HirKind::Class(Class::Unicode(class)) => {
                let mut ranges = Vec::new();
                for range in class.iter() {
                    let intervals = self.interval(range.start())..=self.interval(range.end());
                    for &letter in &self.letters[intervals] {
                        ranges.push(ClassUnicodeRange::new(letter, letter));
                    }
                }
                Hir::class(Class::Unicode(ClassUnicode::new(ranges)))
            }
            HirKind::Repetition(repeat) => {
                // Without a group, `(a+)?` would be printed as the lazy `a+?`.
                let group = Capture {
                    index: 1,
                    name: None,
                    sub: Box::new(self.respell(&repeat.sub)),
                };
                Hir::repetition(Repetition {
                    sub: Box::new(Hir::capture(group)),
                    ..*repeat
                })
            }
            HirKind::Concat(parts) => Hir::concat(each(parts)),
            HirKind::Alternation(parts) => Hir::alternation(each(parts)),
            // Anchors, and what matches nothing or the empty text. A translation has no captures.
            _ => pattern.clone(),
        }
    }
}

fn interval(starts: &[u32], character: char) -> usize {
    starts.partition_point(|&start| start <= u32::from(character)) - 1
}

/// A number for each interval, which is equal for intervals that lie in the same sets.
fn groups_of(starts: &[u32], sets: &[Ranges]) -> Vec<usize> {
    let mut groups = vec![0; starts.len()];
    let mut latest = 0;
    // Each set splits every group: the intervals inside the set get a new number.
    for set in sets {
        let mut inner_groups = HashMap::default();
        for &(first, last) in set {
            for group in &mut groups[interval(starts, first)..=interval(starts, last)] {
                *group = *inner_groups.entry(*group).or_insert_with(|| {
                    latest += 1;
                    latest
                });
            }
        }
    }
    groups
}

/// Gives each group the first character that no earlier group has.
fn letters_of(groups: &[usize]) -> Vec<char> {
    let mut unused = '\0'..=char::MAX;
    let mut letter_of_group = HashMap::default();
    let mut letters = Vec::new();
    for group in groups {
        let letter = letter_of_group.entry(group);
        letters.push(*letter.or_insert_with(|| unused.next().unwrap_or(char::MAX)));
    }
    letters
}

/// Collects each class of the pattern, and each literal character as a set of one.
fn collect_sets(pattern: &Hir, sets: &mut Vec<Ranges>) {
    match pattern.kind() {
        HirKind::Literal(literal) => {
            for character in String::from_utf8_lossy(&literal.0).chars() {
                sets.push(vec![(character, character)]);
            }
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| (range.start(), range.end()));
            sets.push(ranges.collect());
        }
        other => {
            for part in other.subs() {
                collect_sets(part, sets);
            }
        }
    }
}

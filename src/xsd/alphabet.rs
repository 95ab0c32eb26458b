//! Shrinks a pattern by giving one letter to all the characters that it cannot tell apart.
//!
//! `\w` has some 800 ranges, and `\w{1,1000}` would compile to a thousand copies of them. Over its own
//! alphabet, of "in `\w`" and "not in `\w`", it is as small as `a{1,1000}`.

use foldhash::HashMap;
use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The code points at which the letter may change, from 0.
    starts: Vec<u32>,
    /// By start.
    letters: Vec<char>,
}

type Ranges = Vec<(char, char)>;

impl Alphabet {
    pub fn of(pattern: &Hir) -> Self {
        let mut sets = Vec::new();
        collect_sets(pattern, &mut sets);
        sets.sort();
        sets.dedup();
        let edges = sets
            .iter()
            .flatten()
            .flat_map(|&(first, last)| [u32::from(first), u32::from(last) + 1]);
        let mut starts: Vec<_> = edges.chain([0]).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut alphabet = Self {
            letters: Vec::new(),
            starts,
        };
        // Each set splits every group of intervals into those inside it and the rest.
        let (mut groups, mut renamed) = (vec![0; alphabet.starts.len()], HashMap::default());
        for (index, set) in sets.iter().enumerate() {
            for interval in set
                .iter()
                .flat_map(|&(first, last)| alphabet.interval(first)..=alphabet.interval(last))
            {
                let fresh = renamed.len() + 1;
                groups[interval] = *renamed.entry((index, groups[interval])).or_insert(fresh);
            }
        }
        let (mut unused, mut letter_of) = ('\0'..=char::MAX, HashMap::default());
        alphabet.letters = groups
            .iter()
            .map(|group| {
                *letter_of
                    .entry(group)
                    .or_insert_with(|| unused.next().unwrap_or(char::MAX))
            })
            .collect();
        alphabet
    }

    fn interval(&self, character: char) -> usize {
        self.starts
            .partition_point(|&start| start <= u32::from(character))
            - 1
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
            HirKind::Literal(literal) => Hir::literal(
                self.spell(&String::from_utf8_lossy(&literal.0))
                    .into_bytes(),
            ),
            HirKind::Class(Class::Unicode(class)) => {
                let letters = class.iter().flat_map(|range| {
                    &self.letters[self.interval(range.start())..=self.interval(range.end())]
                });
                Hir::class(Class::Unicode(ClassUnicode::new(
                    letters.map(|&letter| ClassUnicodeRange::new(letter, letter)),
                )))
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

fn collect_sets(pattern: &Hir, sets: &mut Vec<Ranges>) {
    match pattern.kind() {
        HirKind::Literal(literal) => sets.extend(
            String::from_utf8_lossy(&literal.0)
                .chars()
                .map(|character| vec![(character, character)]),
        ),
        HirKind::Class(Class::Unicode(class)) => sets.push(
            class
                .iter()
                .map(|range| (range.start(), range.end()))
                .collect(),
        ),
        kind => kind.subs().iter().for_each(|part| collect_sets(part, sets)),
    }
}

//! Sorts the diagnostics of a file into kinds, so that each kind can be shown once.

use std::hash::Hash;

use foldhash::HashMap;

use crate::lint::Diagnostic;

/// Up to this many different mistakes of one code each get a snippet, if they need a person.
const MAX_SNIPPETS: usize = 3;

/// Diagnostics that say the same, at different places. There is at least one.
pub type Repeats<'a> = Vec<&'a Diagnostic>;

/// Diagnostics of one code and severity, of which the first gets a snippet.
pub struct Kind<'a> {
    pub shown: Repeats<'a>,
    /// The diagnostics that say something else, and get a line each.
    pub listed: Vec<Repeats<'a>>,
}

impl Kind<'_> {
    pub fn count(&self) -> usize {
        self.shown.len() + self.listed.iter().map(Vec::len).sum::<usize>()
    }
}

/// Makes every diagnostic a kind of its own.
pub fn each(diagnostics: &[Diagnostic]) -> Vec<Kind<'_>> {
    diagnostics
        .iter()
        .map(|diagnostic| alone(vec![diagnostic]))
        .collect()
}

/// The kinds, in the order of their first lines.
pub fn of(diagnostics: &[Diagnostic]) -> Vec<Kind<'_>> {
    let mut kinds = Vec::new();
    let by_code = grouped(diagnostics, |diagnostic| {
        (
            diagnostic.code(),
            diagnostic.severity(),
            diagnostic.is_fixable(),
        )
    });
    for of_one_code in by_code {
        let is_fixable = of_one_code[0].is_fixable();
        // The remedy for what --fix mends need not be read, so it splits nothing.
        let mut listed = grouped(of_one_code, |diagnostic| {
            (
                diagnostic.message(),
                (!is_fixable).then(|| diagnostic.help()),
            )
        });
        if is_fixable || listed.len() > MAX_SNIPPETS {
            let shown = listed.remove(0);
            kinds.push(Kind { shown, listed });
        } else {
            kinds.extend(listed.into_iter().map(alone));
        }
    }
    kinds.sort_by_key(|kind| kind.shown[0].line());
    kinds
}

fn alone(shown: Repeats<'_>) -> Kind<'_> {
    Kind {
        shown,
        listed: Vec::new(),
    }
}

/// Groups by a key, and keeps the order within each group and of their first members.
fn grouped<'a, K: Eq + Hash>(
    diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    key: impl Fn(&'a Diagnostic) -> K,
) -> Vec<Vec<&'a Diagnostic>> {
    let mut groups: Vec<Vec<_>> = Vec::new();
    let mut index_of = HashMap::default();
    for diagnostic in diagnostics {
        let index = *index_of.entry(key(diagnostic)).or_insert(groups.len());
        if index == groups.len() {
            groups.push(Vec::new());
        }
        groups[index].push(diagnostic);
    }
    groups
}

//! A list of allowed values.

use std::sync::OnceLock;

use foldhash::HashSet;

use super::{Datum, Literal};

/// Up to this many texts are quicker to compare than to hash.
const MAX_SCANNED: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Enumeration {
    literals: Vec<Literal>,
    /// The index is built on first use, as most lists hold one name and never need it.
    index: OnceLock<Box<Index>>,
}

/// The literals as each type reads them, so that a long list costs no more than a short one.
#[derive(Clone, Debug, Default)]
struct Index {
    texts: HashSet<String>,
    integers: HashSet<i64>,
    sorted_numbers: Vec<f64>,
    booleans: HashSet<bool>,
}

impl Enumeration {
    pub fn new(literals: Vec<Literal>) -> Self {
        Self {
            literals,
            index: OnceLock::new(),
        }
    }

    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    pub fn contains(&self, datum: &Datum) -> bool {
        match datum {
            Datum::Text(text) | Datum::Temporal(_, text) => self.contains_text(text),
            Datum::Integer(integer) => self.index().integers.contains(integer),
            Datum::Real { value, .. } => self.contains_real(*value),
            Datum::Boolean(boolean) => self.index().booleans.contains(boolean),
            Datum::Compound => false,
        }
    }

    fn contains_text(&self, text: &str) -> bool {
        if self.literals.len() <= MAX_SCANNED {
            self.literals.iter().any(|literal| literal.text == text)
        } else {
            self.index().texts.contains(text)
        }
    }

    /// Only the listed number on either side of the value can be close enough.
    fn contains_real(&self, value: f64) -> bool {
        let numbers = &self.index().sorted_numbers;
        let above = numbers.partition_point(|&number| number < value);
        let mut neighbours = numbers[above.saturating_sub(1)..].iter().take(2);
        neighbours.any(|&wanted| reals_equal(value, wanted))
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let mut index = Index::default();
            for literal in &self.literals {
                index.texts.insert(literal.text.clone());
                index.integers.extend(literal.integer());
                index.sorted_numbers.extend(literal.number());
                index.booleans.extend(literal.boolean());
            }
            index.sorted_numbers.sort_by(f64::total_cmp);
            Box::new(index)
        })
    }
}

/// The tolerance of IDS 1.0, widened by the rounding of this very arithmetic.
fn reals_equal(found: f64, wanted: f64) -> bool {
    let tolerance = 1e-6 * (1.0 + wanted.abs());
    let rounding = 4.0 * f64::EPSILON * (wanted.abs() + tolerance);
    found == wanted || (wanted.is_finite() && (found - wanted).abs() <= tolerance + rounding)
}

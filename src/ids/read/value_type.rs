//! Holds a `<value>` to the types that it will be compared with.

use super::Reader;
use super::constraint::{Written, written_literals};
use crate::codes::ProblemCode;
use crate::ids::xml::Element;
use crate::ids::{Level, Span};
use crate::schema::Kind;
use crate::xsd::{Constraint, Literal, Moment, Restriction};

/// How a literal fails to be of some kind.
enum Misfit {
    /// Its meaning is plain, and this is its proper spelling.
    Spelling(String),
    Other {
        level: Level,
        /// What the literal is not.
        expected: &'static str,
        help: &'static str,
    },
}

impl Reader<'_> {
    /// Reads the value of a property or attribute. `kinds` is empty if its type is unknown.
    pub(super) fn value_parameter(
        &mut self,
        facet: &Element,
        kinds: &[Kind],
    ) -> Option<Constraint> {
        let parameter = facet.child("value")?;
        let value = self.constraint(parameter, Level::Flaw, kinds)?;
        if kinds.is_empty() {
            return Some(value);
        }
        for written in written_literals(parameter) {
            self.literal_of_kinds(written, kinds, &facet.span);
        }
        for restriction in &value.alternatives {
            self.restriction_of_kinds(restriction, kinds, &facet.span);
        }
        Some(value)
    }

    /// A literal is wrong only if it is wrong for every kind, and then as mildly as it can be.
    fn literal_of_kinds(&mut self, written: Written, kinds: &[Kind], span: &Span) {
        let literal = Literal::new(written.text());
        let misfits: Option<Vec<_>> = kinds.iter().map(|&kind| misfit(&literal, kind)).collect();
        match misfits.into_iter().flatten().max_by_key(Misfit::level) {
            None => {}
            Some(Misfit::Spelling(proper)) => {
                let edit = written.edit(&self.editor, &proper);
                self.misspelt(span, &literal.text, &proper).fixed_by(edit);
            }
            Some(Misfit::Other {
                level,
                expected,
                help,
            }) => {
                let message = format!("`{}` is not {expected}", literal.text);
                self.report(level, ProblemCode::ValueType, span, message, help);
            }
        }
    }

    fn restriction_of_kinds(&mut self, restriction: &Restriction, kinds: &[Kind], span: &Span) {
        // A select may hold a value of any kind.
        if kinds.contains(&Kind::Select) {
            return;
        }
        let may_be_text = kinds.iter().any(|kind| kind.is_textual());
        let may_be_boolean = kinds.contains(&Kind::Boolean) || kinds.contains(&Kind::Logical);
        let may_be_ordered = kinds
            .iter()
            .any(|kind| kind.is_numeric() || kind.is_temporal());
        let code = ProblemCode::ValueType;

        if restriction.needs_text() && !may_be_text && !may_be_boolean {
            let message = "a pattern or length never matches here, as the value is not text";
            self.flaw(code, span, message, "use xs:enumeration or bounds");
        } else if restriction.needs_text() && !may_be_text && !admits_a_boolean(restriction) {
            let message = "this pattern or length never matches, as the value is a boolean";
            let help = "write `true` or `false`, in lower case, as a value or a pattern";
            self.flaw(code, span, message, help);
        } else if !restriction.bounds.is_empty() && !may_be_ordered {
            let message = "a bound never matches here, as the value is no number, date or time";
            self.flaw(code, span, message, "use xs:enumeration or xs:pattern");
        }
    }
}

fn admits_a_boolean(restriction: &Restriction) -> bool {
    let mut patterns = restriction.patterns.iter();
    restriction.lengths.is_empty()
        && patterns.any(|pattern| pattern.matches("true") || pattern.matches("false"))
}

impl Misfit {
    fn level(&self) -> Level {
        match self {
            Self::Spelling(_) => Level::Spelling,
            Self::Other { level, .. } => *level,
        }
    }
}

fn misfit(literal: &Literal, kind: Kind) -> Option<Misfit> {
    let text = literal.text.trim();
    Some(match kind {
        Kind::Boolean | Kind::Logical if literal.is_miscased_boolean() => {
            Misfit::Spelling(text.to_ascii_lowercase())
        }
        Kind::Logical if text.eq_ignore_ascii_case("unknown") => Misfit::Other {
            level: Level::Doubt,
            expected: "a value",
            help: "UNKNOWN counts as no value, so only true and false can be required",
        },
        Kind::Boolean | Kind::Logical if literal.boolean().is_none() => Misfit::Other {
            level: Level::Invalid,
            expected: "a boolean",
            help: "write true or false",
        },
        Kind::Integer if !literal.is_spelt_as_integer() => match literal.integer() {
            Some(whole) => Misfit::Spelling(whole.to_string()),
            None => Misfit::Other {
                level: Level::Invalid,
                expected: "an integer",
                help: "write digits only, such as 42",
            },
        },
        Kind::Real | Kind::Number if literal.number().is_none() => Misfit::Other {
            level: Level::Invalid,
            expected: "a number",
            help: "write it like 1234.5, in SI units",
        },
        _ if kind.is_temporal() && Moment::parse(kind, text).is_none() => Misfit::Other {
            level: Level::Flaw,
            expected: "a value of this type",
            help: "write it as XML Schema does: 2026-01-31, 08:30:00 or PT2H",
        },
        _ => return None,
    })
}

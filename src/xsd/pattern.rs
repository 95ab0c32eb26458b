use regex::{Regex, RegexBuilder};

use super::alphabet::Alphabet;
use super::translate::{Liberty, translate};

/// The most memory that one compiled pattern may take.
const MAX_COMPILED_BYTES: usize = 32 << 20;

/// An XML Schema pattern. It matches whole values, in linear time.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub source: String,
    pub liberties: Vec<Liberty>,
    regex: Regex,
    /// What `regex` is written in, if not in Unicode itself.
    alphabet: Option<Alphabet>,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum PatternError {
    #[error("{problem}, at character {position}")]
    Syntax {
        problem: &'static str,
        position: usize,
    },
    #[error("it would take more than {} MB once compiled", MAX_COMPILED_BYTES >> 20)]
    TooLarge,
}

impl Pattern {
    pub fn new(source: &str) -> Result<Self, PatternError> {
        Self::compile(source, false)
    }

    pub fn ignoring_case(&self) -> Result<Self, PatternError> {
        Self::compile(&self.source, true)
    }

    fn compile(source: &str, ignore_case: bool) -> Result<Self, PatternError> {
        let (translation, liberties) = translate(source)?;
        let mut translation = if ignore_case {
            format!("(?i){translation}")
        } else {
            translation
        };
        let mut alphabet = None;
        // Only a counted repeat copies a class, and so makes respelling each value worth its cost.
        if source.contains('{')
            && let Ok(parsed) = regex_syntax::parse(&translation)
        {
            translation = alphabet
                .insert(Alphabet::of(&parsed))
                .respell(&parsed)
                .to_string();
        }
        // The translation is well formed, so only its size can be refused.
        let regex = RegexBuilder::new(&translation)
            .size_limit(MAX_COMPILED_BYTES)
            .build()
            .map_err(|_| PatternError::TooLarge)?;
        Ok(Self {
            source: source.to_owned(),
            liberties,
            regex,
            alphabet,
        })
    }

    pub fn matches(&self, text: &str) -> bool {
        self.alphabet.as_ref().map_or_else(
            || self.regex.is_match(text),
            |alphabet| self.regex.is_match(&alphabet.spell(text)),
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    #[test]
    fn patterns_mean_what_xml_schema_says() {
        for (source, yes, no) in [
            ("AB|CD", "CD", "ABCD"),
            ("a.c", "a€c", "a\rc"),
            ("[a-z-[aeiou]]+", "xyz", "xaz"),
            ("[^a-z-[0-4]]", "7", "3"),
            ("[a-z-[b-y-[m]]]", "m", "n"),
            ("[a&&b]", "&", "c"),
            ("[a~~b-]+", "~-", "c"),
            (r"\w+", "a+é", "a_b"),
            (r"\d\s\S", "٣ x", "3\u{a0}x"),
            (r"\i\c*", "_a-1.", "1a"),
            (r"[\I\d]", "-", "a"),
            (r"\p{IsBasicLatin}\P{IsBasicLatin}", "aé", "éa"),
            (r"\p{IsGreek}\p{IsLatin-1Supplement}\p{Lu}", "αéA", "αéa"),
            (r"a^b$c", "a^b$c", "abc"),
            (r"a\/b #", "a/b #", "a/b"),
            ("x{2}y{1,}z{0,1}()", "xxyy", "xy"),
            (r"[\--/]", ".", ","),
            (r"[\w\s]{0,10000}é", "Größe 止水栓é", "a_é"),
            ("(a+)?b", "b", "a"),
            ("(a{2})?(b+)?c{1}", "c", "ac"),
            ("", "", "a"),
        ] {
            let pattern = Pattern::new(source).unwrap();
            assert!(pattern.matches(yes) && !pattern.matches(no), "{source}");
            assert_eq!(pattern.liberties, [], "{source}");
        }
    }

    #[test]
    fn anchors_and_plain_groups_are_accepted_and_noted() {
        let pattern = Pattern::new("^(?:AB|CD)$").unwrap();
        assert!(
            ["AB", "^AB$", "CD$"]
                .iter()
                .all(|text| pattern.matches(text))
                && !pattern.matches("xAB")
        );
        assert_eq!(pattern.liberties, [Liberty::Anchor, Liberty::PlainGroup]);
    }

    #[test]
    fn other_dialects_are_refused() {
        let deep = format!("{}{}", "(".repeat(5000), ")".repeat(5000));
        for source in [
            "(",
            "a)",
            "[a",
            "[]",
            "[z-a]",
            "a**",
            "a+?",
            "*",
            "(?i)a",
            "(?=a)",
            r"\b",
            r"\1",
            "\\",
            "a{2,1}",
            "a{,2}",
            r"\p{Greek}",
            r"\p{IsNowhere}",
            "[[a]]",
            &deep,
        ] {
            assert!(
                matches!(Pattern::new(source), Err(PatternError::Syntax { .. })),
                "{source}"
            );
        }
        assert_eq!(
            Pattern::new("((a{1000}){1000}){1000}").unwrap_err(),
            PatternError::TooLarge
        );
    }

    proptest! {
        #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn compiling_keeps_the_meaning_of_the_translation(
            pieces in prop::collection::vec(prop::sample::select(
                &["a", "é", "[a-é]", "[^a]", r"\s", "[a-[a]]", ".", "(", ")", "(a{1})", "(a+)", "(é{2}|b)", "|", "?", "*", "{2}", "{0,1}", "$"][..]
            ), 0..8),
            texts in prop::collection::vec("[abé 止\n]{0,3}", 12),
        ) {
            if let (Ok(pattern), Ok((translation, _))) = (Pattern::new(&pieces.concat()), translate(&pieces.concat())) {
                let plain = Regex::new(&translation).unwrap();
                texts.iter().for_each(|text| assert_eq!(pattern.matches(text), plain.is_match(text), "{translation} on {text:?}"));
            }
        }

        #[test]
        fn whatever_parses_compiles(pieces in prop::collection::vec(prop::sample::select(
            &["a", "z", "-", "[", "]", "[^", "-[", "(", ")", "|", "*", "?", "{2}", "{", "}", "^", "$", "&&", r"\s", r"\-", "."][..]
        ), 0..9)) {
            prop_assert_ne!(Pattern::new(&pieces.concat()).err(), Some(PatternError::TooLarge));
        }
    }
}

//! A compiled pattern.

use std::sync::Arc;

use regex::{Regex, RegexBuilder};

use super::alphabet::Alphabet;
use super::translate::{NonStandardSyntax, translate};

/// The most memory that one compiled pattern may take.
const MAX_COMPILED_BYTES: usize = 32 << 20;

/// An XML Schema pattern. It matches whole values, in linear time.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub source: String,
    /// Clones share this, so that equal patterns also share what matching has learnt.
    compiled: Arc<Compiled>,
}

#[derive(Debug)]
struct Compiled {
    regex: Regex,
    /// What `regex` is written in, if not in Unicode itself.
    alphabet: Option<Alphabet>,
    non_standard_syntax: Vec<NonStandardSyntax>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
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
        let translation = translate(source)?;
        let mut expression = translation.regex;
        if ignore_case {
            expression.insert_str(0, "(?i)");
        }
        let mut alphabet = None;
        // Only a counted repeat copies a class, and so makes respelling each value worth its cost.
        if source.contains('{')
            && let Ok(parsed) = regex_syntax::parse(&expression)
        {
            let own = Alphabet::of(&parsed);
            expression = own.respell(&parsed).to_string();
            alphabet = Some(own);
        }
        // The translation is well formed, so only its size can be refused.
        let regex = RegexBuilder::new(&expression)
            .size_limit(MAX_COMPILED_BYTES)
            .build()
            .map_err(|_| PatternError::TooLarge)?;
        Ok(Self {
            source: source.to_owned(),
            compiled: Arc::new(Compiled {
                regex,
                alphabet,
                non_standard_syntax: translation.non_standard_syntax,
            }),
        })
    }

    pub fn non_standard_syntax(&self) -> &[NonStandardSyntax] {
        &self.compiled.non_standard_syntax
    }

    pub fn matches(&self, text: &str) -> bool {
        let regex = &self.compiled.regex;
        match &self.compiled.alphabet {
            Some(alphabet) => regex.is_match(&alphabet.spell(text)),
            None => regex.is_match(text),
        }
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
            assert_eq!(pattern.non_standard_syntax(), [], "{source}");
        }
    }

    #[test]
    fn anchors_and_plain_groups_are_accepted_and_noted() {
        let pattern = Pattern::new("^(?:AB|CD)$").unwrap();
        for text in ["AB", "^AB$", "CD$"] {
            assert!(pattern.matches(text), "{text}");
        }
        assert!(!pattern.matches("xAB"));
        assert_eq!(
            pattern.non_standard_syntax(),
            [NonStandardSyntax::Anchor, NonStandardSyntax::PlainGroup]
        );
    }

    #[test]
    fn a_needless_escape_is_its_character_and_is_noted() {
        let pattern = Pattern::new(r"é\_[\:\-]\\\ \d").unwrap();
        assert!(pattern.matches(r"é_:\ 7"));
        let noted = NonStandardSyntax::NeedlessEscapes {
            first: '_',
            without: r"é_[:\-]\\ \d".to_owned(),
        };
        assert_eq!(pattern.non_standard_syntax(), [noted]);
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

    /// Patterns, not all well formed, of up to eight of the pieces.
    fn patterns_of(pieces: &'static str) -> impl Strategy<Value = String> {
        let piece = prop::sample::select(pieces.split(' ').collect::<Vec<_>>());
        prop::collection::vec(piece, 0..9).prop_map(|pieces| pieces.concat())
    }

    fn seeded() -> Config {
        Config {
            cases: 1500,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..Config::default()
        }
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn compiling_keeps_the_meaning_of_the_translation(
            source in patterns_of(
                r"a é [a-é] [^a] \s [a-[a]] . ( ) (a{1}) (a+) (é{2}|b) | ? * {2} {0,1} $"
            ),
            texts in prop::collection::vec("[abé 止\n]{0,3}", 12),
        ) {
            if let Ok(pattern) = Pattern::new(&source) {
                let plain = Regex::new(&translate(&source).unwrap().regex).unwrap();
                for text in &texts {
                    prop_assert_eq!(pattern.matches(text), plain.is_match(text), "{:?}", text);
                }
            }
        }

        #[test]
        fn whatever_parses_compiles(
            source in patterns_of(r"a z - [ ] [^ -[ ( ) | * ? {2} { } ^ $ && \s \- \& ."),
        ) {
            prop_assert_ne!(Pattern::new(&source).err(), Some(PatternError::TooLarge));
        }
    }
}

//! `<xs:pattern>`, and the syntax that authors bring to it from other dialects.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::Level;
use crate::ids::xml::Attribute;
use crate::xsd::{NonStandardSyntax, Pattern, PatternError};

impl Reader<'_> {
    pub(super) fn pattern(&mut self, value: &Attribute) -> Option<Pattern> {
        let pattern = match self.compiled(&value.value) {
            Ok(pattern) => pattern,
            Err(error) => {
                let message = format!("the pattern cannot be used: {error}");
                let help = "use XML Schema's pattern syntax, and keep repeat counts small";
                self.invalid(ProblemCode::Pattern, &value.span, message, help);
                return None;
            }
        };
        for syntax in pattern.non_standard_syntax() {
            self.non_standard_syntax(value, syntax);
        }
        Some(pattern)
    }

    pub(super) fn compiled(&mut self, source: &str) -> Result<Pattern, PatternError> {
        let known = self.patterns.entry(source.to_owned());
        known.or_insert_with(|| Pattern::new(source)).clone()
    }

    fn non_standard_syntax(&mut self, value: &Attribute, syntax: &NonStandardSyntax) {
        let code = ProblemCode::PatternDialect;
        match syntax {
            NonStandardSyntax::Anchor => {
                let message =
                    "XML Schema has no anchors; `^` and `$` are read as either anchor or character";
                let help = "remove them: a pattern always matches the whole value";
                self.doubt(code, &value.span, message, help);
            }
            NonStandardSyntax::PlainGroup => {
                let message = "XML Schema has no `(?:`; it is read as `(`";
                self.doubt(code, &value.span, message, "write `(`");
            }
            NonStandardSyntax::EscapedDollar => {
                let message = r"XML Schema has no `\$`; it is read as a dollar sign";
                let help = "write `[$]`, or just `$` within a class";
                self.doubt(code, &value.span, message, help);
            }
            NonStandardSyntax::NeedlessEscapes { first, without } => {
                let edit = self.editor.set_value(value, without);
                let message = format!(r"XML Schema has no escape `\{first}`");
                let help = format!(
                    "remove the backslash, as `{first}` needs none; \
                     --lenient reads it as that character"
                );
                let code = ProblemCode::Pattern;
                self.report(Level::Spelling, code, &value.span, message, help)
                    .fixed_by(edit);
            }
        }
    }
}

//! Parses an XML Schema pattern and spells it for the `regex` crate. Every literal character is
//! written as a code point, so nothing can take on a meaning that only that crate gives it.

use std::sync::LazyLock;

use foldhash::HashMap;
use unicode_blocks::{UnicodeBlock, find_unicode_block};

use super::PatternError;

const MAX_NESTING: usize = 32;
/// Bounds the work done before the size of the compiled pattern is known.
const MAX_TRANSLATION_BYTES: usize = 1 << 20;
const MAX_CATEGORIES: usize = 2000;
const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
                          Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";
/// The characters that can start an XML name, which `\i` stands for.
const NAME_START: &str = concat!(
    r":A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}",
    r"\x{200C}\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}",
    r"\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}"
);
/// The further characters of an XML name, which `\c` adds.
const NAME_REST: &str = r"\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}";

/// Something that XML Schema does not have and published IDS files rely on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NonStandardSyntax {
    /// A leading `^` or trailing `$`, read as either an anchor or the character.
    Anchor,
    /// `(?:`, read as `(`.
    PlainGroup,
    /// `\$`, read as a dollar sign.
    EscapedDollar,
    /// Backslashes before punctuation that needs none, as in `\_`.
    NeedlessEscapes {
        /// The first character that is so escaped.
        first: char,
        /// The pattern without these backslashes.
        without: String,
    },
}

pub struct Translation {
    /// The pattern for the `regex` crate, anchored at both ends.
    pub regex: String,
    pub non_standard_syntax: Vec<NonStandardSyntax>,
}

/// What an escape or a member of a class stands for.
enum Item {
    Character(char),
    /// A class, already translated.
    Set(String),
}

struct Parser {
    source: Vec<char>,
    /// The index of the next character.
    at: usize,
    non_standard_syntax: Vec<NonStandardSyntax>,
    /// The index of each backslash that escapes nothing special, in order.
    needless_backslashes: Vec<usize>,
}

/// A part of the translation, or what is wrong with the pattern.
type Parsed<T = String> = Result<T, &'static str>;

pub fn translate(source: &str) -> Result<Translation, PatternError> {
    let mut parser = Parser {
        source: source.chars().collect(),
        at: 0,
        non_standard_syntax: Vec::new(),
        needless_backslashes: Vec::new(),
    };
    let body = parser.pattern().map_err(|problem| PatternError::Syntax {
        problem,
        position: parser.at,
    })?;
    if body.len() > MAX_TRANSLATION_BYTES || body.matches(r"\p").count() > MAX_CATEGORIES {
        return Err(PatternError::TooLarge);
    }
    parser.note_needless_escapes();
    Ok(Translation {
        regex: format!(r"\A(?:{body})\z"),
        non_standard_syntax: parser.non_standard_syntax,
    })
}

impl Parser {
    fn peek(&self, ahead: usize) -> Option<char> {
        self.source.get(self.at + ahead).copied()
    }

    fn next(&mut self) -> Option<char> {
        let character = self.peek(0)?;
        self.at += 1;
        Some(character)
    }

    /// Passes over some ASCII text, if it comes next.
    fn eat(&mut self, text: &str) -> bool {
        let mut wanted = text.chars().enumerate();
        let is_next = wanted.all(|(ahead, character)| self.peek(ahead) == Some(character));
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    fn note(&mut self, syntax: NonStandardSyntax) {
        if !self.non_standard_syntax.contains(&syntax) {
            self.non_standard_syntax.push(syntax);
        }
    }

    fn note_needless_escapes(&mut self) {
        let Some(&first) = self.needless_backslashes.first() else {
            return;
        };
        let mut without = String::new();
        for (index, &character) in self.source.iter().enumerate() {
            if self.needless_backslashes.binary_search(&index).is_err() {
                without.push(character);
            }
        }
        let first = self.source[first + 1];
        self.note(NonStandardSyntax::NeedlessEscapes { first, without });
    }

    fn pattern(&mut self) -> Parsed {
        let body = self.branches(0)?;
        match self.next() {
            Some(_) => Err("`)` closes no group"),
            None => Ok(body),
        }
    }

    fn branches(&mut self, depth: usize) -> Parsed {
        let mut out = String::new();
        let mut starts_branch = true;
        while self.peek(0).is_some_and(|next| next != ')') {
            if self.eat("|") {
                out.push('|');
                starts_branch = true;
            } else {
                out += &self.atom(depth, starts_branch)?;
                out += &self.quantifier()?;
                starts_branch = false;
            }
        }
        Ok(out)
    }

    fn atom(&mut self, depth: usize, starts_branch: bool) -> Parsed {
        let ends_branch = matches!(self.peek(1), None | Some('|' | ')'));
        let is_repeated = matches!(self.peek(1), Some('?' | '*' | '+' | '{'));
        Ok(match self.next().ok_or("the pattern ends early")? {
            '(' if depth >= MAX_NESTING => return Err("groups nest more than 32 deep"),
            '(' => {
                if self.eat("?:") {
                    self.note(NonStandardSyntax::PlainGroup);
                }
                let inner = self.branches(depth + 1)?;
                self.next().ok_or("a `(` is never closed")?;
                format!("(?:{inner})")
            }
            '^' if starts_branch && !is_repeated => {
                self.note(NonStandardSyntax::Anchor);
                r"(?:\A|\^)".to_owned()
            }
            '$' if ends_branch => {
                self.note(NonStandardSyntax::Anchor);
                r"(?:\z|\$)".to_owned()
            }
            '?' | '*' | '+' => {
                return Err(
                    "nothing to repeat (XML Schema has no flags, look-around or lazy repeats)",
                );
            }
            '{' if !starts_branch => return Err("nothing to repeat"),
            ']' => return Err("`]` closes no class"),
            '[' => self.class(depth)?,
            '.' => r"[^\n\r]".to_owned(),
            '\\' => self.escape()?.spelling(),
            character => Item::Character(character).spelling(),
        })
    }

    fn quantifier(&mut self) -> Parsed {
        if let Some(sign @ ('?' | '*' | '+')) = self.peek(0) {
            self.at += 1;
            return Ok(sign.to_string());
        }
        if !self.eat("{") {
            return Ok(String::new());
        }
        let malformed = "a repeat must look like {2}, {2,} or {2,5}";
        let inside = self.until_brace().ok_or(malformed)?;
        let count = |digits: &str| match digits.parse::<u32>() {
            Ok(count) if !digits.starts_with('+') => Ok(count),
            _ => Err(malformed),
        };
        let Some((least, most)) = inside.split_once(',') else {
            return Ok(format!("{{{}}}", count(&inside)?));
        };
        let least = count(least)?;
        if most.is_empty() {
            return Ok(format!("{{{least},}}"));
        }
        let most = count(most)?;
        if least > most {
            return Err("a repeat's minimum is above its maximum");
        }
        Ok(format!("{{{least},{most}}}"))
    }

    /// Reads what comes before the next `}`, and passes that too.
    fn until_brace(&mut self) -> Option<String> {
        let rest = &self.source[self.at..];
        let length = rest.iter().position(|&character| character == '}')?;
        self.at += length + 1;
        Some(rest[..length].iter().collect())
    }

    /// Reads a class after its `[`.
    fn class(&mut self, depth: usize) -> Parsed {
        if depth >= MAX_NESTING {
            return Err("classes nest more than 32 deep");
        }
        let negation = if self.eat("^") { "^" } else { "" };
        let mut items = String::new();
        loop {
            if !items.is_empty() && self.eat("]") {
                return Ok(format!("[{negation}{items}]"));
            }
            if !items.is_empty() && self.eat("-[") {
                let subtracted = self.class(depth + 1)?;
                if !self.eat("]") {
                    return Err("a subtraction must end its class");
                }
                return Ok(format!("[[{negation}{items}]--{subtracted}]"));
            }
            let first = self.class_item()?;
            items += &first.spelling();
            if let Item::Character(low) = first
                && !matches!(self.peek(1), Some('[' | ']'))
                && self.eat("-")
            {
                match self.class_item()? {
                    Item::Character(high) if low <= high => {
                        items += &format!("-{}", Item::Character(high).spelling())
                    }
                    _ => return Err("a range must run from one character up to another"),
                }
            }
        }
    }

    fn class_item(&mut self) -> Parsed<Item> {
        match self.next().ok_or("a `[` is never closed")? {
            '\\' => self.escape(),
            '[' | ']' => Err("a class may not be empty, and a bracket in it needs a backslash"),
            character => Ok(Item::Character(character)),
        }
    }

    /// Reads what follows a backslash.
    fn escape(&mut self) -> Parsed<Item> {
        let letter = self.next().ok_or("the pattern ends in a backslash")?;
        let members = match letter {
            'n' => return Ok(Item::Character('\n')),
            'r' => return Ok(Item::Character('\r')),
            't' => return Ok(Item::Character('\t')),
            '$' => {
                self.note(NonStandardSyntax::EscapedDollar);
                return Ok(Item::Character('$'));
            }
            _ if r"\|.?*+(){}-[]^/".contains(letter) => return Ok(Item::Character(letter)),
            _ if !letter.is_alphanumeric() => {
                self.needless_backslashes.push(self.at - 2);
                return Ok(Item::Character(letter));
            }
            's' | 'S' => r" \t\n\r".to_owned(),
            'd' | 'D' => r"\p{Nd}".to_owned(),
            'w' | 'W' => r"\p{L}\p{M}\p{N}\p{S}".to_owned(),
            'i' | 'I' => NAME_START.to_owned(),
            'c' | 'C' => format!("{NAME_START}{NAME_REST}"),
            'p' | 'P' if self.eat("{") => self
                .until_brace()
                .and_then(|name| property(&name))
                .ok_or("no Unicode category or block has this name")?,
            _ => return Err("XML Schema has no such escape"),
        };
        let negation = if letter.is_ascii_uppercase() { "^" } else { "" };
        Ok(Item::Set(format!("[{negation}{members}]")))
    }
}

impl Item {
    fn spelling(&self) -> String {
        match self {
            Self::Character(plain) if plain.is_ascii_alphanumeric() => plain.to_string(),
            Self::Character(other) => format!(r"\x{{{:X}}}", u32::from(*other)),
            Self::Set(set) => set.clone(),
        }
    }
}

/// The members of `\p{name}`: a general category, or `Is` and a block.
fn property(name: &str) -> Option<String> {
    let Some(block) = name.strip_prefix("Is") else {
        let is_category = CATEGORIES.split(' ').any(|category| category == name);
        return is_category.then(|| format!(r"\p{{{name}}}"));
    };
    // XML Schema keeps the names of Unicode 3.1.
    let block = BLOCKS.get(match block {
        "Greek" => "GreekandCoptic",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        "PrivateUse" => "PrivateUseArea",
        _ => block,
    })?;
    Some(format!(
        r"\x{{{:X}}}-\x{{{:X}}}",
        block.start(),
        block.end()
    ))
}

/// The blocks of Unicode, by their names without spaces.
static BLOCKS: LazyLock<HashMap<String, UnicodeBlock>> = LazyLock::new(|| {
    // Every block starts at a multiple of 16.
    let starts = ('\0'..=char::MAX).step_by(16);
    let mut blocks: Vec<_> = starts.filter_map(find_unicode_block).collect();
    blocks.dedup();
    let named = |block: UnicodeBlock| (block.name().replace(' ', ""), block);
    blocks.into_iter().map(named).collect()
});

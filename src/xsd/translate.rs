//! Parses an XML Schema pattern and spells it for the `regex` crate. Every literal character is
//! written as a code point, so nothing can take on a meaning that only that crate gives it.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::PatternError;

const MAX_NESTING: usize = 32;
/// Bounds the work done before the size of the compiled pattern is known.
const MAX_TRANSLATION_BYTES: usize = 1 << 20;
const MAX_CATEGORIES: usize = 2000;
const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";
const NAME_START: &str = concat!(
    r":A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}",
    r"\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}"
);
const NAME_REST: &str = r"\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}";

/// Something that XML Schema does not have and published IDS files rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Liberty {
    /// A leading `^` or trailing `$`, read as either an anchor or the character.
    Anchor,
    /// `(?:`
    PlainGroup,
    /// `\$`
    EscapedDollar,
}

enum Item {
    Character(char),
    Set(String),
}

struct Parser {
    source: Vec<char>,
    at: usize,
    liberties: Vec<Liberty>,
}

type Parsed<T = String> = Result<T, &'static str>;

pub fn translate(source: &str) -> Result<(String, Vec<Liberty>), PatternError> {
    let mut parser = Parser {
        source: source.chars().collect(),
        at: 0,
        liberties: Vec::new(),
    };
    let parsed = parser.branches(0).and_then(|body| {
        if parser.next().is_some() {
            Err("`)` closes no group")
        } else {
            Ok(body)
        }
    });
    let body = parsed.map_err(|problem| PatternError::Syntax {
        problem,
        position: parser.at,
    })?;
    if body.len() > MAX_TRANSLATION_BYTES || body.matches(r"\p").count() > MAX_CATEGORIES {
        return Err(PatternError::TooLarge);
    }
    Ok((format!(r"\A(?:{body})\z"), parser.liberties))
}

impl Parser {
    fn peek(&self, ahead: usize) -> Option<char> {
        self.source.get(self.at + ahead).copied()
    }

    fn next(&mut self) -> Option<char> {
        self.peek(0).inspect(|_| self.at += 1)
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = text
            .chars()
            .enumerate()
            .all(|(ahead, wanted)| self.peek(ahead) == Some(wanted));
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    fn note(&mut self, liberty: Liberty) {
        if !self.liberties.contains(&liberty) {
            self.liberties.push(liberty);
        }
    }

    fn branches(&mut self, depth: usize) -> Parsed {
        let (mut out, mut starts_branch) = (String::new(), true);
        while self.peek(0).is_some_and(|next| next != ')') {
            if self.eat("|") {
                out.push('|');
                starts_branch = true;
            } else {
                out += &self.atom(depth, std::mem::take(&mut starts_branch))?;
                out += &self.quantifier()?;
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
                    self.note(Liberty::PlainGroup);
                }
                let inner = self.branches(depth + 1)?;
                self.next().ok_or("a `(` is never closed")?;
                format!("(?:{inner})")
            }
            '^' if starts_branch && !is_repeated => {
                self.note(Liberty::Anchor);
                r"(?:\A|\^)".to_owned()
            }
            '$' if ends_branch => {
                self.note(Liberty::Anchor);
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
        let count = |digits: &str| {
            digits
                .parse::<u32>()
                .ok()
                .filter(|_| !digits.starts_with('+'))
                .ok_or(malformed)
        };
        match inside.split_once(',') {
            None => Ok(format!("{{{}}}", count(&inside)?)),
            Some((least, "")) => Ok(format!("{{{},}}", count(least)?)),
            Some((least, most)) if count(least)? <= count(most)? => {
                Ok(format!("{{{},{}}}", count(least)?, count(most)?))
            }
            Some(_) => Err("a repeat's minimum is above its maximum"),
        }
    }

    fn until_brace(&mut self) -> Option<String> {
        let length = self.source[self.at..]
            .iter()
            .position(|&character| character == '}')?;
        self.at += length + 1;
        Some(
            self.source[self.at - length - 1..self.at - 1]
                .iter()
                .collect(),
        )
    }

    /// Reads a class after its `[`.
    fn class(&mut self, depth: usize) -> Parsed {
        if depth >= MAX_NESTING {
            return Err("classes nest more than 32 deep");
        }
        let (negation, mut items) = (if self.eat("^") { "^" } else { "" }, String::new());
        loop {
            if !items.is_empty() && self.eat("]") {
                return Ok(format!("[{negation}{items}]"));
            }
            if !items.is_empty() && self.eat("-[") {
                let subtracted = self.class(depth + 1)?;
                let class = format!("[[{negation}{items}]--{subtracted}]");
                return if self.eat("]") {
                    Ok(class)
                } else {
                    Err("a subtraction must end its class")
                };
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
                self.note(Liberty::EscapedDollar);
                return Ok(Item::Character('$'));
            }
            _ if r"\|.?*+(){}-[]^/".contains(letter) => return Ok(Item::Character(letter)),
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
        Ok(Item::Set(format!(
            "[{}{members}]",
            if letter.is_ascii_uppercase() { "^" } else { "" }
        )))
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

fn property(name: &str) -> Option<String> {
    static BLOCKS: LazyLock<HashMap<String, (u32, u32)>> = LazyLock::new(|| {
        // Every block starts at a multiple of 16.
        let starts = ('\0'..=char::MAX).step_by(16);
        let mut blocks: Vec<_> = starts
            .filter_map(unicode_blocks::find_unicode_block)
            .collect();
        blocks.dedup();
        blocks
            .iter()
            .map(|block| (block.name().replace(' ', ""), (block.start(), block.end())))
            .collect()
    });
    let block = match name.strip_prefix("Is") {
        None => {
            return CATEGORIES
                .split(' ')
                .any(|category| category == name)
                .then(|| format!(r"\p{{{name}}}"));
        }
        // XML Schema keeps the names of Unicode 3.1.
        Some("Greek") => "GreekandCoptic",
        Some("CombiningMarksforSymbols") => "CombiningDiacriticalMarksforSymbols",
        Some("PrivateUse") => "PrivateUseArea",
        Some(block) => block,
    };
    BLOCKS
        .get(block)
        .map(|(start, end)| format!(r"\x{{{start:X}}}-\x{{{end:X}}}"))
}

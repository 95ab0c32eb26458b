//! Attribute values, decoded on demand from bytes that `syntax` has checked and compacted.

use crate::number;
use crate::swar::find_any;
use crate::text::Text;
use crate::token::{keyword_end, reference, string_end};

/// One attribute, or one member of a list.
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    /// `$`
    Null,
    /// `*`
    Derived,
    /// `42`
    Integer(i64),
    /// `4.2E1`, and any integer too large for `i64`. It is not finite where an exporter wrote
    /// `nan`, `-1.#IND`, `1.#INF` or the like.
    Real(f64),
    /// `'text'`
    Text(Text<'a>),
    /// `.NAME.`, without the dots and in the case written.
    Enumeration(&'a str),
    /// `"0FF"`, without the quotes.
    Binary(&'a str),
    /// `#12`
    Reference(u64),
    /// `(1,2)`
    List(List<'a>),
    /// `IFCLABEL('text')`
    Typed(Typed<'a>),
}

impl<'a> Value<'a> {
    /// Decodes the value that is the first `length` of `bytes`. Those after it spare a reference
    /// the slow way of reading near the end of a slice.
    #[inline(always)]
    pub(crate) fn decode(bytes: &'a [u8], length: usize) -> Self {
        match &bytes[..length] {
            [] | [b'$'] => Self::Null,
            [b'#', ..] => reference(bytes, 0).map_or(Self::Null, |found| Self::Reference(found.id)),
            [b'\'', inner @ .., _] => Self::Text(Text::new(inner)),
            [b'(', ..] => Self::List(List::new(bytes)),
            rarer => Self::decode_rarer(rarer),
        }
    }

    /// `bytes` is exactly one value.
    fn decode_rarer(bytes: &'a [u8]) -> Self {
        match bytes {
            [b'*'] => Self::Derived,
            [b'"', inner @ .., _] => Self::Binary(ascii(inner)),
            [b'.', inner @ .., b'.'] => Self::Enumeration(ascii(inner)),
            [b'0'..=b'9' | b'+' | b'-' | b'.', ..] => Self::decode_number(bytes),
            _ if let Some(number) = number::non_finite(bytes, 0) => Self::Real(number.value),
            _ => {
                let (keyword, arguments) = bytes.split_at(keyword_end(bytes, 0));
                Self::Typed(Typed {
                    keyword: ascii(keyword),
                    arguments: List::new(arguments),
                })
            }
        }
    }

    fn decode_number(bytes: &[u8]) -> Self {
        if let Ok(integer) = ascii(bytes).parse() {
            Self::Integer(integer)
        } else if let Ok(real) = ascii(bytes).parse() {
            Self::Real(real)
        } else {
            number::non_finite(bytes, 0).map_or(Self::Null, |number| Self::Real(number.value))
        }
    }

    /// The value inside any type names: `42` for `IFCINTEGER(42)`.
    #[inline]
    pub fn untyped(mut self) -> Self {
        while let Self::Typed(typed) = self {
            self = typed.value();
        }
        self
    }

    /// The string, with or without a type name.
    #[inline]
    pub fn text(self) -> Option<Text<'a>> {
        if let Self::Text(text) = self.untyped() {
            Some(text)
        } else {
            None
        }
    }

    /// The enumeration item, with or without a type name.
    pub fn enumeration(self) -> Option<&'a str> {
        if let Self::Enumeration(item) = self.untyped() {
            Some(item)
        } else {
            None
        }
    }

    /// The integer or real, with or without a type name.
    pub fn number(self) -> Option<f64> {
        match self.untyped() {
            Self::Integer(integer) => Some(integer as f64),
            Self::Real(real) => Some(real),
            _ => None,
        }
    }

    /// The id that is referred to.
    #[inline]
    pub fn reference(self) -> Option<u64> {
        if let Self::Reference(id) = self {
            Some(id)
        } else {
            None
        }
    }
}

fn ascii(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap_or_default()
}

/// A value with the name of its type.
#[derive(Clone, Copy, Debug)]
pub struct Typed<'a> {
    keyword: &'a str,
    arguments: List<'a>,
}

impl<'a> Typed<'a> {
    /// The type's name, in the case written.
    pub fn keyword(self) -> &'a str {
        self.keyword
    }

    /// What the parentheses hold.
    pub fn value(self) -> Value<'a> {
        self.arguments.get(0)
    }
}

/// A list, or the attributes of a record. Reaching a member takes time in proportion to the length
/// of those before it.
#[derive(Clone, Copy)]
pub struct List<'a> {
    /// The bytes from the first member on. The list ends at its `)`, wherever the slice does.
    members: &'a [u8],
}

impl<'a> List<'a> {
    /// `bytes` starts with the `(` or `,` before the first member.
    #[inline]
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self {
            members: bytes.get(1..).unwrap_or_default(),
        }
    }

    /// The members in order.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Value<'a>> + Clone {
        let mut rest = if self.is_empty() { &[] } else { self.members };
        std::iter::from_fn(
            #[inline(always)]
            move || {
                // Most members are references, which show their own end.
                let (value, end) = match reference(rest, 0) {
                    Some(found) => (Value::Reference(found.id), found.end),
                    None => first_value(rest)?,
                };
                rest = rest[end..].strip_prefix(b",").unwrap_or_default();
                Some(value)
            },
        )
    }

    /// The member at `index`, or [`Value::Null`] past the end.
    #[inline]
    pub fn get(self, index: usize) -> Value<'a> {
        let from_member = self.skip(index).members;
        match from_member.first() {
            // A list finds its own end, when it is read.
            Some(b'(') => Value::List(Self::new(from_member)),
            _ => Value::decode(from_member, value_end(from_member)),
        }
    }

    /// The ids that the member at `index` refers to, whether it is one reference or a list of them.
    #[inline]
    pub fn references_at(self, index: usize) -> impl Iterator<Item = u64> + use<'a> {
        let from_member = self.skip(index).members;
        // A plain list of references ends where no comma follows, so its end need not be sought.
        let member = if from_member.starts_with(b"(#") {
            from_member
        } else {
            &from_member[..value_end(from_member)]
        };
        // This passes the `(` of a list, and any type name before it.
        let first = member.iter().position(|byte| matches!(byte, b'#' | b'\''));
        let mut at = first.unwrap_or(member.len());
        std::iter::from_fn(
            #[inline(always)]
            move || {
                while at < member.len() {
                    let found = reference(member, at);
                    let end = match found {
                        Some(found) => found.end,
                        None => at + value_end(&member[at..]),
                    };
                    at = if member.get(end) == Some(&b',') {
                        end + 1
                    } else {
                        member.len()
                    };
                    if let Some(found) = found {
                        return Some(found.id);
                    }
                }
                None
            },
        )
    }

    /// The members from the one at `index` on, which are none if the list is shorter.
    #[inline(always)]
    pub(crate) fn skip(self, index: usize) -> Self {
        let mut members = self.members;
        for _ in 0..index {
            match &members[value_end(members)..] {
                [b',', after @ ..] => members = after,
                _ => return Self { members: &[] },
            }
        }
        Self { members }
    }

    /// Whether the list has no member.
    pub fn is_empty(self) -> bool {
        self.members.first().is_none_or(|&byte| byte == b')')
    }

    /// Each member as it is spelt.
    pub(crate) fn spellings(self) -> impl Iterator<Item = &'a [u8]> + Clone {
        let mut rest = if self.is_empty() { &[] } else { self.members };
        std::iter::from_fn(move || {
            let (member, after) = rest.split_at(value_end(rest));
            rest = after.strip_prefix(b",").unwrap_or_default();
            (!member.is_empty()).then_some(member)
        })
    }
}

impl std::fmt::Debug for List<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_list().entries(self.iter()).finish()
    }
}

/// The value at the start of `bytes`, if there is one, and its length.
fn first_value(bytes: &[u8]) -> Option<(Value<'_>, usize)> {
    let length = value_end(bytes);
    (length > 0).then(|| (Value::decode(bytes, length), length))
}

/// The length of the value at the start of `bytes`.
#[inline(always)]
pub(crate) fn value_end(bytes: &[u8]) -> usize {
    match bytes.first() {
        Some(b'$' | b'*') => 1,
        Some(b'\'') => string_end(bytes, 0).unwrap_or(bytes.len()),
        _ => match find_any(bytes, 0, *b",()") {
            Some(open) if bytes[open] == b'(' => list_end(bytes, open),
            Some(end) => end,
            None => bytes.len(),
        },
    }
}

/// The offset after the list whose `(` is at `open`.
fn list_end(bytes: &[u8], open: usize) -> usize {
    let mut at = open + 1;
    let mut depth = 1;
    while depth > 0
        && let Some(next) = find_any(bytes, at, *b"()'")
    {
        at = next + 1;
        match bytes[next] {
            b'(' => depth += 1,
            b')' => depth -= 1,
            _ => at = string_end(bytes, next).unwrap_or(bytes.len()),
        }
    }
    at
}

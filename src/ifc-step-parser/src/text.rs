//! STEP strings and their escapes.

use std::borrow::Cow;

use encoding_rs::{self as pages, Encoding};

use crate::lines;
use crate::swar::{find_any, is_printable_without};

/// The bytes that start something to resolve or to drop.
const SPECIAL_BYTES: [u8; 4] = *b"\\'\r\n";

/// A string as the file spells it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Text<'a> {
    spelling: &'a [u8],
}

impl<'a> Text<'a> {
    #[inline]
    pub(crate) fn new(spelling: &'a [u8]) -> Self {
        Self { spelling }
    }

    /// The bytes between the quotes.
    pub fn spelling(self) -> &'a [u8] {
        self.spelling
    }

    /// Resolves the escapes, and drops line breaks and the print directives `\N\` and `\F\`. A
    /// backslash that starts no escape stays.
    ///
    /// Bytes above 127 are UTF-8 if the whole string is, and Windows-1252 if not. With `legacy`,
    /// they are in that encoding, and so are the bytes that `\X\` and `\S\` stand for: that is how
    /// older exporters wrote Shift JIS and other national code pages.
    pub fn decode(self, legacy: Option<&'static Encoding>) -> Cow<'a, str> {
        match self.as_plain() {
            Some(plain) if legacy.is_none() || plain.is_ascii() => Cow::Borrowed(plain),
            _ => Cow::Owned(Decoder::run(self.spelling, legacy).decoded),
        }
    }

    /// Whether an escape cannot be decoded, so that [`Text::decode`] does not give what was meant:
    /// `\X2\` with a wrong number of digits, with no `\X0\`, or with half of a surrogate pair, or
    /// `\X\` without its two digits.
    ///
    /// A backslash that was never meant as an escape, as in `C:\temp\X\new`, is no such fault.
    pub fn has_broken_escape(self) -> bool {
        !self.is_plain_ascii()
            && self.spelling.contains(&b'\\')
            && Decoder::run(self.spelling, None).is_broken()
    }

    /// As [`Text::decode`], in bytes of UTF-8. This is quicker, since plain ASCII needs no check.
    #[inline(always)]
    pub fn decode_to_bytes(self, legacy: Option<&'static Encoding>) -> Cow<'a, [u8]> {
        if self.is_plain_ascii() {
            return Cow::Borrowed(self.spelling);
        }
        Cow::Owned(self.decode(legacy).into_owned().into_bytes())
    }

    /// A quick test that nearly all strings pass. They then mean just what they spell.
    #[inline(always)]
    fn is_plain_ascii(self) -> bool {
        is_printable_without(self.spelling, *b"\\'")
    }

    /// The string, if it is UTF-8 with nothing to resolve or drop.
    fn as_plain(self) -> Option<&'a str> {
        if !self.is_plain_ascii() && find_any(self.spelling, 0, SPECIAL_BYTES).is_some() {
            return None;
        }
        std::str::from_utf8(self.spelling).ok()
    }
}

impl std::fmt::Debug for Text<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.decode(None).fmt(formatter)
    }
}

/// The code pages that `\PA\` to `\PI\` select. The two Windows pages equal ISO 8859-1 and -9 on
/// the bytes that `\S\` reaches.
static ISO_8859: [&Encoding; 9] = [
    pages::WINDOWS_1252,
    pages::ISO_8859_2,
    pages::ISO_8859_3,
    pages::ISO_8859_4,
    pages::ISO_8859_5,
    pages::ISO_8859_6,
    pages::ISO_8859_7,
    pages::ISO_8859_8,
    pages::WINDOWS_1254,
];

struct Decoder {
    decoded: String,
    /// Bytes in `encoding`, gathered because one character may take several.
    pending: Vec<u8>,
    encoding: &'static Encoding,
    is_legacy: bool,
    /// The code page that the string has selected for `\S\`.
    page: Option<&'static Encoding>,
    has_broken_escape: bool,
    /// How many backslashes started no escape.
    stray_backslashes: usize,
    /// How many of those started a `\X\` without its digits.
    digitless_escapes: usize,
}

impl Decoder {
    fn run(spelling: &[u8], legacy: Option<&'static Encoding>) -> Self {
        let unbroken = lines::unwrap(spelling);
        let encoding = match legacy {
            Some(encoding) => encoding,
            None if std::str::from_utf8(&unbroken).is_ok() => pages::UTF_8,
            None => pages::WINDOWS_1252,
        };
        let mut decoder = Self {
            decoded: String::with_capacity(unbroken.len()),
            pending: Vec::new(),
            encoding,
            is_legacy: legacy.is_some(),
            page: None,
            has_broken_escape: false,
            stray_backslashes: 0,
            digitless_escapes: 0,
        };
        let mut rest = &unbroken[..];
        while !rest.is_empty() {
            rest = &rest[decoder.step(rest)..];
        }
        decoder.flush();
        decoder
    }

    /// A `\X\` without digits may be a folder named X. It is taken for one if a word starts as a
    /// path does, or there are stray backslashes besides the two of each such escape.
    fn is_broken(&self) -> bool {
        let lacks_digits = self.digitless_escapes > 0
            && self.stray_backslashes <= 2 * self.digitless_escapes
            && !self.decoded.split_whitespace().any(starts_as_path);
        self.has_broken_escape || lacks_digits
    }

    /// Reads one byte or escape, and returns its length.
    fn step(&mut self, rest: &[u8]) -> usize {
        match *rest {
            [doubled @ b'\'', b'\'', ..] | [doubled @ b'\\', b'\\', ..] => {
                self.pending.push(doubled);
                2
            }
            [b'\\', b'N' | b'F', b'\\', ..] => 3,
            [b'\\', b'S', b'\\', low @ b' '..=b'~', ref after @ ..] => {
                self.push_shifted(low + 128);
                // Some writers double the apostrophe of `\S\'`, which the standard leaves single.
                let is_doubled =
                    low == b'\'' && after.starts_with(b"'") && !after.starts_with(b"''");
                if is_doubled { 5 } else { 4 }
            }
            [b'\\', b'P', page @ b'A'..=b'I', b'\\', ..] => {
                self.page = Some(ISO_8859[usize::from(page - b'A')]);
                4
            }
            [b'\\', b'X', b'\\', high, low, ..] if let Some(byte) = hex(&[high, low]) => {
                if self.is_legacy {
                    self.pending.push(byte as u8);
                } else {
                    self.push(Some(char::from(byte as u8)));
                }
                5
            }
            [b'\\', b'X', width @ (b'2' | b'4'), b'\\', ref after @ ..] => {
                if let Some(length) = self.push_unicode(after, width) {
                    return 4 + length;
                }
                self.has_broken_escape |= is_meant_as_unicode(after);
                self.keep_backslash()
            }
            [b'\\', b'X', b'\\', ..] => {
                self.digitless_escapes += 1;
                self.keep_backslash()
            }
            [b'\\', ..] => self.keep_backslash(),
            _ => {
                self.pending.push(rest[0]);
                1
            }
        }
    }

    /// Adds a backslash that starts no escape, and returns its length.
    fn keep_backslash(&mut self) -> usize {
        self.stray_backslashes += 1;
        self.pending.push(b'\\');
        1
    }

    /// Adds the character of a `\S\` escape.
    fn push_shifted(&mut self, byte: u8) {
        if self.is_legacy && self.page.is_none() {
            self.pending.push(byte);
            return;
        }
        let page = self.page.unwrap_or(ISO_8859[0]);
        let bytes = [byte];
        let text = page.decode_without_bom_handling_and_without_replacement(&bytes);
        self.push(text.and_then(|text| text.chars().next()));
    }

    /// Reads what follows `\X2\` or `\X4\` up to the closing `\X0\`, and returns its length.
    fn push_unicode(&mut self, bytes: &[u8], width: u8) -> Option<usize> {
        const CLOSING: &[u8] = br"\X0\";
        let unit_length = if width == b'2' { 4 } else { 8 };
        let (digits, after) = bytes.split_at(count_hex_digits(bytes));
        if !after.starts_with(CLOSING) || digits.len() % unit_length != 0 {
            return None;
        }
        let units = digits.chunks(unit_length).filter_map(hex);
        if width == b'2' {
            for character in char::decode_utf16(units.map(|unit| unit as u16)) {
                self.push(character.ok());
            }
        } else {
            for unit in units {
                self.push(char::from_u32(unit));
            }
        }
        Some(digits.len() + CLOSING.len())
    }

    /// Adds the character of an escape, which is `None` if the escape stands for none.
    fn push(&mut self, character: Option<char>) {
        self.flush();
        self.has_broken_escape |= character.is_none();
        let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
        self.decoded.push(character);
    }

    fn flush(&mut self) {
        if !self.pending.is_empty() {
            let (text, _) = self.encoding.decode_without_bom_handling(&self.pending);
            self.decoded.push_str(&text);
            self.pending.clear();
        }
    }
}

/// Whether what follows `\X2\` or `\X4\` is a damaged escape, and not the rest of a path.
fn is_meant_as_unicode(after: &[u8]) -> bool {
    let digits = count_hex_digits(after);
    let from_backslash = memchr::memchr(b'\\', after).map(|at| &after[at..]);
    let is_closed = from_backslash.is_some_and(|rest| rest.starts_with(br"\X0"));
    let is_cut_off = digits > 0 && digits == after.len();
    is_closed || is_cut_off || digits >= 4
}

/// Whether a decoded word starts with a drive, a server or a relative folder.
fn starts_as_path(word: &str) -> bool {
    match word.as_bytes() {
        [drive, b':', b'\\', ..] => drive.is_ascii_alphabetic(),
        [b'.', b'\\', ..] | [b'.', b'.', b'\\', ..] => true,
        [b'\\', server @ ..] => !server.starts_with(br"X\"),
        _ => false,
    }
}

fn count_hex_digits(bytes: &[u8]) -> usize {
    let digits = bytes.iter().take_while(|byte| byte.is_ascii_hexdigit());
    digits.count()
}

fn hex(digits: &[u8]) -> Option<u32> {
    let mut number = 0;
    for &digit in digits {
        number = number << 4 | char::from(digit).to_digit(16)?;
    }
    Some(number)
}

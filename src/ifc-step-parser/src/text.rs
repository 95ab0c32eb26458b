//! STEP strings and their escapes.

use std::borrow::Cow;

use encoding_rs::{self as pages, Encoding};

/// A string as the file spells it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Text<'a> {
    spelling: &'a [u8],
}

impl<'a> Text<'a> {
    pub(crate) fn new(spelling: &'a [u8]) -> Self {
        Self { spelling }
    }

    /// The bytes between the quotes.
    pub fn spelling(self) -> &'a [u8] {
        self.spelling
    }

    /// Resolves the escapes and drops line breaks. A backslash that starts no escape stays.
    ///
    /// Bytes above 127 are UTF-8 if the whole string is, and Windows-1252 if not. With `legacy`, they
    /// are in that encoding, and so are the bytes that `\X\` and `\S\` stand for: that is how older
    /// exporters wrote Shift JIS and other national code pages.
    pub fn decode(self, legacy: Option<&'static Encoding>) -> Cow<'a, str> {
        let is_plain = self
            .spelling
            .iter()
            .fold(true, |plain, byte| plain & !b"\\'\r\n".contains(byte));
        if is_plain
            && (legacy.is_none() || self.spelling.is_ascii())
            && let Ok(plain) = std::str::from_utf8(self.spelling)
        {
            return Cow::Borrowed(plain);
        }
        let unbroken: Vec<u8> = self
            .spelling
            .iter()
            .copied()
            .filter(|byte| !b"\r\n".contains(byte))
            .collect();
        let guessed = if std::str::from_utf8(&unbroken).is_ok() {
            pages::UTF_8
        } else {
            pages::WINDOWS_1252
        };
        let mut decoder = Decoder {
            decoded: String::with_capacity(unbroken.len()),
            pending: Vec::new(),
            encoding: legacy.unwrap_or(guessed),
            is_legacy: legacy.is_some(),
            page: None,
        };
        let mut rest = &unbroken[..];
        while !rest.is_empty() {
            rest = &rest[decoder.step(rest)..];
        }
        decoder.push("");
        Cow::Owned(decoder.decoded)
    }
}

impl std::fmt::Debug for Text<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.decode(None).fmt(formatter)
    }
}

/// What `\PA\` to `\PI\` select. The Windows pages equal ISO 8859-1 and -9 on the bytes that `\S\` reaches.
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
    page: Option<&'static Encoding>,
}

impl Decoder {
    /// Reads one byte or escape, and returns its length.
    fn step(&mut self, rest: &[u8]) -> usize {
        match *rest {
            [b'\'', b'\'', ..] | [b'\\', b'\\', ..] => {
                self.pending.push(rest[0]);
                2
            }
            [b'\\', b'S', b'\\', low @ b' '..=b'~', ..] => {
                match self.page {
                    None if self.is_legacy => self.pending.push(low + 128),
                    page => self.push(
                        &page
                            .unwrap_or(ISO_8859[0])
                            .decode_without_bom_handling(&[low + 128])
                            .0,
                    ),
                }
                let quotes_after = rest[4..]
                    .iter()
                    .take_while(|&&byte| byte == b'\'')
                    .take(2)
                    .count();
                4 + usize::from(low == b'\'' && quotes_after == 1)
            }
            [b'\\', b'P', page @ b'A'..=b'I', b'\\', ..] => {
                self.page = Some(ISO_8859[usize::from(page - b'A')]);
                4
            }
            [b'\\', b'X', b'\\', high, low, ..] if let Some(byte) = hex(&[high, low]) => {
                if self.is_legacy {
                    self.pending.push(byte as u8);
                } else {
                    self.push(char::from(byte as u8).encode_utf8(&mut [0; 2]));
                }
                5
            }
            [b'\\', b'X', width @ (b'2' | b'4'), b'\\', ..]
                if let Some((text, length)) = unicode(&rest[4..], width) =>
            {
                self.push(&text);
                4 + length
            }
            _ => {
                self.pending.push(rest[0]);
                1
            }
        }
    }

    fn push(&mut self, text: &str) {
        self.decoded
            .push_str(&self.encoding.decode_without_bom_handling(&self.pending).0);
        self.pending.clear();
        self.decoded.push_str(text);
    }
}

/// Reads the digits of `\X2\` or `\X4\` and the closing `\X0\`.
fn unicode(bytes: &[u8], width: u8) -> Option<(String, usize)> {
    let size = if width == b'2' { 4 } else { 8 };
    let (digits, after) = bytes.split_at(
        bytes
            .iter()
            .take_while(|byte| byte.is_ascii_hexdigit())
            .count(),
    );
    if !after.starts_with(b"\\X0\\") || digits.len() % size != 0 {
        return None;
    }
    let units = digits.chunks(size).filter_map(hex);
    let text = if size == 4 {
        String::from_utf16_lossy(&units.map(|unit| unit as u16).collect::<Vec<_>>())
    } else {
        units
            .map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    };
    Some((text, digits.len() + 4))
}

fn hex(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |number, &digit| {
        Some(number << 4 | char::from(digit).to_digit(16)?)
    })
}

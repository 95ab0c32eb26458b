//! Numbers, as the standard and as exporters write them.

/// The offset after the number at `start`. Loose spellings count too: `.5`, `5E-04`, `+1.`, `1.e3`.
pub(crate) fn finite_end(bytes: &[u8], start: usize) -> Option<usize> {
    let whole = skip_one(bytes, start, b"+-");
    let point = skip_digits(bytes, whole);
    let fraction = skip_one(bytes, point, b".");
    let end = skip_digits(bytes, fraction);
    let has_digits = point > whole || end > fraction;
    if !has_digits {
        return None;
    }
    if !matches!(bytes.get(end), Some(b'E' | b'e')) {
        return Some(end);
    }
    let exponent = skip_one(bytes, end + 1, b"+-");
    let exponent_end = skip_digits(bytes, exponent);
    (exponent_end > exponent).then_some(exponent_end)
}

/// What programs print for a real that is no number, longest first where one starts another.
const NON_FINITE: [(&str, f64); 11] = [
    ("INFINITY", f64::INFINITY),
    ("INF", f64::INFINITY),
    ("1.#INF", f64::INFINITY),
    ("NANQ", f64::NAN),
    ("NAN", f64::NAN),
    ("QNAN", f64::NAN),
    ("SNAN", f64::NAN),
    ("1.#IND", f64::NAN),
    ("1.#QNAN", f64::NAN),
    ("1.#SNAN", f64::NAN),
    ("1.#NAN", f64::NAN),
];

/// A real that is no number.
pub(crate) struct NonFinite {
    pub value: f64,
    /// The offset after its spelling.
    pub end: usize,
}

/// Reads `nan`, `-nan(ind)`, `-1.#IND00`, `1.#INF`, `Infinity.` and their kin at `start`.
#[inline]
pub(crate) fn non_finite(bytes: &[u8], start: usize) -> Option<NonFinite> {
    // Every number and type name comes here, and three bytes rule nearly all of them out.
    let word = skip_one(bytes, start, b"+-");
    let beginning = bytes.get(word..)?.first_chunk::<3>()?;
    match &beginning.map(|byte| byte.to_ascii_uppercase()) {
        b"INF" | b"NAN" | b"QNA" | b"SNA" | b"1.#" => read_non_finite(bytes, start, word),
        _ => None,
    }
}

/// `word` is the offset after any sign.
#[cold]
fn read_non_finite(bytes: &[u8], start: usize, word: usize) -> Option<NonFinite> {
    let is_at = |at: usize, spelling: &str| {
        let found = bytes.get(at..at + spelling.len());
        found.is_some_and(|found| found.eq_ignore_ascii_case(spelling.as_bytes()))
    };
    let &(spelling, value) = NON_FINITE
        .iter()
        .find(|(spelling, _)| is_at(word, spelling))?;

    let mut end = word + spelling.len();
    if let Some(remark) = ["(IND)", "(SNAN)"].iter().find(|remark| is_at(end, remark)) {
        end += remark.len();
    }
    // An exporter adds the point that STEP demands, and `printf` pads with zeros and an exponent.
    end = skip_digits(bytes, skip_one(bytes, end, b"."));
    if is_at(end, "E") {
        end = skip_digits(bytes, skip_one(bytes, end + 1, b"+-"));
    }
    let sign = if bytes[start] == b'-' { -1.0 } else { 1.0 };
    let is_whole_value = matches!(bytes.get(end), None | Some(b',' | b')' | b'/' | 1..=b' '));
    is_whole_value.then_some(NonFinite {
        value: sign * value,
        end,
    })
}

fn skip_one(bytes: &[u8], at: usize, any_of: &[u8]) -> usize {
    match bytes.get(at) {
        Some(byte) if any_of.contains(byte) => at + 1,
        _ => at,
    }
}

fn skip_digits(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(u8::is_ascii_digit) {
        at += 1;
    }
    at
}

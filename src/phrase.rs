//! Numbers, names and lists as they stand in a message.

/// A longer name or value is cut short in a message.
pub const MAX_QUOTED_CHARACTERS: usize = 120;
const MAX_HEADING_CHARACTERS: usize = 200;
const MAX_PROSE_CHARACTERS: usize = 1000;

/// A number with its thousands set apart: `1,949`.
pub fn number(count: usize) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (position, digit) in digits.char_indices() {
        if position > 0 && (digits.len() - position).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A share as a percentage. It is rounded down, so that 100% means all.
pub fn percent(part: usize, whole: usize) -> String {
    match (100 * part).checked_div(whole) {
        None => "–".to_owned(),
        Some(0) if part > 0 => "<1%".to_owned(),
        Some(percent) => format!("{percent}%"),
    }
}

/// A number with the noun that fits it: `1 element`, `2 elements`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    let noun = if count == 1 { one } else { many };
    format!("{} {noun}", number(count))
}

/// The first `most` characters, and an ellipsis if there are more.
pub fn clipped(text: &str, most: usize) -> String {
    if text.len() <= most {
        return text.to_owned();
    }
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A name or value in quotes, cut short if it is very long.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", clipped(text, MAX_QUOTED_CHARACTERS))
}

/// Whether a text is free of all that a format would have to replace, as most are.
pub fn is_printable_ascii(text: &str) -> bool {
    // With no early exit, many bytes are tested at once.
    let bytes = text.bytes();
    bytes.fold(true, |so_far, byte| so_far & matches!(byte, b' '..=b'~'))
}

/// Prose from an IDS, on one line.
pub fn flattened(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The items joined by commas, with those past `most` only counted.
pub fn listed(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items.by_ref().take(most).collect();
    and_more(shown.join(", "), items.count())
}

/// As [`listed`], for items that are many and costly to make. Those past `most` never are.
pub fn listed_lazily(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let left_out = items.len().saturating_sub(most);
    let shown: Vec<_> = items.take(most).collect();
    and_more(shown.join(", "), left_out)
}

/// A list, and the number of items that it leaves out.
pub fn and_more(list: String, left_out: usize) -> String {
    match left_out {
        0 => list,
        more => format!("{list} and {} more", number(more)),
    }
}

/// The last part of a path, whichever system wrote it.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// `a, b and c`, with the given word in place of "and".
pub fn joined(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.as_slice() {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => items.concat(),
    }
}

/// A name from a file, cut short if it is very long.
pub fn label(name: &str) -> String {
    clipped(name, MAX_QUOTED_CHARACTERS)
}

/// The name of a specification: on one line, and cut short if it is very long.
pub fn heading(name: &str) -> String {
    clipped(&flattened(name), MAX_HEADING_CHARACTERS)
}

/// An error's or a warning's message, which may quote a very long name. Its end has the remedy, so
/// the middle is what is cut.
pub fn message(text: &str) -> String {
    let count = text.chars().count();
    if count <= MAX_PROSE_CHARACTERS {
        return text.to_owned();
    }
    let half = MAX_PROSE_CHARACTERS / 2;
    let end: String = text.chars().skip(count - half).collect();
    clipped(text, half) + &end
}

/// A description or an instruction: on one line, and cut short if it is very long.
pub fn prose(text: &str) -> String {
    clipped(&flattened(text), MAX_PROSE_CHARACTERS)
}

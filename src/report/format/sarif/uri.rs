//! A path of any system as a URI.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');

/// A relative path stays relative, since code scanning looks for it in the repository.
pub fn uri(path: &str) -> String {
    // Windows puts `\\?\` before a path to lift the limit on its length.
    let on_server = path.strip_prefix(r"\\?\UNC\");
    let path = path.strip_prefix(r"\\?\").unwrap_or(path);
    if let Some(server_and_path) = on_server.or(path.strip_prefix(r"\\")) {
        return format!("file://{}", encoded(server_and_path));
    }
    match path.as_bytes() {
        [drive, b':', b'/' | b'\\', ..] => {
            format!("file:///{}:{}", char::from(*drive), encoded(&path[2..]))
        }
        [b'/' | b'\\', ..] => format!("file://{}", encoded(path)),
        _ => encoded(path).trim_start_matches("./").to_owned(),
    }
}

fn encoded(path: &str) -> String {
    utf8_percent_encode(&path.replace('\\', "/"), ESCAPED).to_string()
}

//! Everything before the first record.

use crate::error::{Error, ErrorKind};
use crate::fault::Fault;
use crate::frame::{self, Frame};
use crate::lines::{self, count_breaks};
use crate::section::START_MARKER;
use crate::syntax::{self, Attributes};
use crate::token::{self, Slash, first_word, skip_gap};
use crate::value::{List, Value};
use crate::window::Window;

const READ_SIZE: usize = 4096;

/// The header section.
#[derive(Debug, Default)]
pub struct Header {
    entries: Vec<Entry>,
}

#[derive(Debug)]
struct Entry {
    keyword: String,
    line: u64,
    /// The attributes without white space or comments.
    attributes: Vec<u8>,
}

impl Header {
    /// The line and attributes of an entry such as `FILE_NAME`. A malformed entry counts as absent.
    pub fn entry(&self, keyword: &str) -> Option<(u64, List<'_>)> {
        let mut entries = self.entries.iter();
        let entry = entries.find(|entry| entry.keyword.eq_ignore_ascii_case(keyword))?;
        Some((entry.line, List::new(&entry.attributes)))
    }

    /// The names in `FILE_SCHEMA`.
    pub fn schemas(&self) -> Vec<String> {
        let Some((_line, attributes)) = self.entry("FILE_SCHEMA") else {
            return Vec::new();
        };
        // Some exporters leave out the inner parentheses.
        let names = match attributes.get(0) {
            Value::List(names) => names,
            _ => attributes,
        };
        names
            .iter()
            .filter_map(Value::text)
            .map(|name| name.decode(None).into_owned())
            .collect()
    }

    /// Reads up to and including the first `DATA;`, and returns the line that this ends on.
    pub(crate) fn read(window: &mut Window) -> Result<(Self, u64), Error> {
        expect_start(window)?;
        let mut header = Self::default();
        let mut line = 1;
        loop {
            let end = frame_next(window, line)?;
            let statement = &window.bytes()[..end];
            let start = skip_gap(statement, 0);
            let start_line = line + count_breaks(&statement[..start]);
            let keyword = header
                .add_statement(&lines::unwrap(&statement[start..]), start_line)
                .map_err(|fault| fault.kind.at(start_line))?;
            line += count_breaks(statement);
            window.advance(end + 1);
            if keyword == "DATA" {
                return Ok((header, line));
            }
        }
    }

    /// Reads an unwrapped statement that starts at its first token, and returns its keyword.
    fn add_statement(&mut self, statement: &[u8], line: u64) -> Result<String, Fault> {
        let word = first_word(statement);
        let keyword = word.upper_case;
        let next = statement.get(word.next);
        if keyword.is_empty() || keyword.starts_with("END-") || next == Some(&b'=') {
            let expected = "a header entry or `DATA;`";
            return Err(Fault::syntax(statement, 0, None, expected));
        }
        match next {
            None => return Ok(keyword),
            Some(b'(') => {}
            Some(_) => return Err(frame::runs_on(statement)),
        }

        let mut attributes = Vec::new();
        match Attributes::new(statement, word.next, None).copy_to(&mut attributes, 0) {
            Ok(_) => self.entries.push(Entry {
                keyword: keyword.clone(),
                line,
                attributes,
            }),
            Err(fault) if keyword == "DATA" || syntax::is_after_attributes(&fault) => {
                return Err(frame::runs_on(statement));
            }
            // Exporters garble the entries that nobody reads, such as the author's name.
            Err(_) => {}
        }
        Ok(keyword)
    }
}

/// Reads until the window starts with a whole statement, and returns the offset of its semicolon.
fn frame_next(window: &mut Window, line: u64) -> Result<usize, Error> {
    loop {
        let bytes = window.bytes();
        match frame::frame(bytes).map_err(|fault| fault.locate(bytes, line))? {
            Frame::Complete(end) => return Ok(end),
            Frame::Open(open) => {
                if !read_more(window, line)? {
                    return Err(open.into_error(window.bytes(), line));
                }
            }
        }
    }
}

/// Returns false at the end of the file.
fn read_more(window: &mut Window, line: u64) -> Result<bool, Error> {
    match window.refill(READ_SIZE) {
        Ok(count) => Ok(count > 0),
        Err(error) => Err(ErrorKind::Io(error).at(line)),
    }
}

/// Looks at the start alone, so that a large file of another kind is refused at once.
fn expect_start(window: &mut Window) -> Result<(), Error> {
    let mut has_more = read_more(window, 1)?;
    let mark = "\u{FEFF}".as_bytes();
    if window.bytes().starts_with(mark) {
        window.advance(mark.len());
    }
    loop {
        let rest = &window.bytes()[skip_gap(window.bytes(), 0)..];
        let is_in_comment =
            rest.starts_with(b"/") && matches!(token::read_slash(rest, 0), Slash::OpenComment);
        let unbroken = rest.iter().copied().filter(|&byte| !lines::is_break(byte));
        let start: Vec<u8> = unbroken.take(START_MARKER.len()).collect();
        if has_more && (is_in_comment || start.len() < START_MARKER.len()) {
            has_more = read_more(window, 1)?;
            continue;
        }
        if start.is_empty() {
            return Err(ErrorKind::Empty.at(1));
        }
        // A file that ends within a comment or the marker is refused later, as truncated.
        if is_in_comment || start.eq_ignore_ascii_case(&START_MARKER.as_bytes()[..start.len()]) {
            return Ok(());
        }
        return Err(ErrorKind::NotStep.at(1));
    }
}

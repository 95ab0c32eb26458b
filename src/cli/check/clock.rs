//! The moment of a run, which dates its reports and ends waivers.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::cli::diagnostic::Diagnostic;

const END_OF_9999: u64 = 253_402_300_799;

/// Gives `SOURCE_DATE_EPOCH` if that is set, so that a run can be repeated byte for byte.
pub fn now() -> Result<SystemTime, Diagnostic> {
    let setting = std::env::var_os("SOURCE_DATE_EPOCH").unwrap_or_default();
    let setting = setting.to_string_lossy();
    if setting.is_empty() {
        return Ok(SystemTime::now());
    }
    match setting.trim().parse() {
        Ok(seconds @ 0..=END_OF_9999) => Ok(UNIX_EPOCH + Duration::from_secs(seconds)),
        _ => Err(Diagnostic::new(
            format!("SOURCE_DATE_EPOCH is `{setting}`, not a count of seconds since 1970"),
            "set it to a number such as 1798761600, or unset it",
        )),
    }
}

//! The date that a report carries.

use std::io;
use std::time::UNIX_EPOCH;

use oxsdatatypes::{DateTime, DayTimeDuration};

use crate::options::Options;

/// The last second of the year 9999, after which no format can write a date.
const LAST_SECOND: u64 = 253_402_300_799;

/// A moment in UTC, to the second.
#[derive(Clone, Copy)]
pub struct Date {
    pub seconds_since_1970: i64,
    moment: DateTime,
}

impl Date {
    pub fn of_run(options: &Options) -> io::Result<Self> {
        let moment = options.date_of_run()?;
        let elapsed = moment.duration_since(UNIX_EPOCH).ok();
        let date = elapsed.and_then(|elapsed| Self::from_seconds(elapsed.as_secs()));
        date.ok_or_else(|| io::Error::other("the date is not in the years 1970 to 9999"))
    }

    /// `2027-03-31`
    pub fn day(self) -> String {
        let moment = self.moment;
        format!(
            "{}-{:02}-{:02}",
            moment.year(),
            moment.month(),
            moment.day()
        )
    }

    /// `2027-03-31T09:30:00Z`
    pub fn day_and_time(self) -> String {
        self.moment.to_string()
    }

    fn from_seconds(seconds: u64) -> Option<Self> {
        if seconds > LAST_SECOND {
            return None;
        }
        let seconds_since_1970 = seconds as i64;
        let epoch: DateTime = "1970-01-01T00:00:00Z".parse().ok()?;
        let elapsed = DayTimeDuration::new(seconds_since_1970);
        Some(Self {
            seconds_since_1970,
            moment: epoch.checked_add_day_time_duration(elapsed)?,
        })
    }
}

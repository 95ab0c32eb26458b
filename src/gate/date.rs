//! A day of the calendar, for the end of a waiver.

use std::fmt;
use std::time::{SystemTime, UNIX_EPOCH};

use oxsdatatypes::{DateTime, DayTimeDuration};

/// A day of the Gregorian calendar. It is shown as `2027-03-31`, and an earlier day is less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl Date {
    /// The day of these numbers, if the calendar has one. January is month 1.
    pub fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let date = Self { year, month, day };
        let exists = date.to_string().parse::<oxsdatatypes::Date>().is_ok();
        exists.then_some(date)
    }

    /// The day of a moment in UTC, so that it is the same on every machine. There is none before
    /// 1970, or in the far future.
    pub fn of(moment: SystemTime) -> Option<Self> {
        let seconds = moment.duration_since(UNIX_EPOCH).ok()?.as_secs();
        let epoch: DateTime = "1970-01-01T00:00:00Z".parse().ok()?;
        let moment = epoch.checked_add_day_time_duration(DayTimeDuration::new(seconds))?;
        Some(Self {
            year: moment.year().try_into().ok()?,
            month: moment.month(),
            day: moment.day(),
        })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day } = self;
        write!(formatter, "{year:04}-{month:02}-{day:02}")
    }
}

//! From findings to a status: waivers, and the comparison with an earlier report.
//!
//! This accepts one specification's failures until a given day:
//!
//! ```
//! use ids_partof::gate::{Date, Waiver};
//! use ids_partof::{Input, Options, Rules, Status};
//!
//! let rules = Rules::load([Input::file("fixtures/example/rules.ids")], &Options::default())?;
//! let mut report = rules.check([Input::file("fixtures/example/office.ifc")]);
//!
//! let mut waiver = Waiver::new("Members are on a storey", "Mullions follow their facade");
//! waiver.until = Date::new(2027, 3, 31);
//! let waivers = [waiver];
//!
//! report.waive(&waivers, Date::new(2027, 3, 31).unwrap());
//! assert_eq!(report.status(), Status::Pass);
//! report.waive(&waivers, Date::new(2027, 4, 1).unwrap());
//! assert_eq!(report.status(), Status::Fail);
//! # Ok::<(), ids_partof::Error>(())
//! ```

mod assignment;
mod baseline;
mod date;
mod diff;
mod keys;
mod pairing;
mod status;
mod stored;
mod waiver;

pub use assignment::Assignment;
pub use baseline::Baseline;
pub use date::Date;
pub use waiver::Waiver;

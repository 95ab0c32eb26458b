//! Checks IFC building models against buildingSMART IDS files, and says why an element fails.
//!
//! [`Rules::load`] reads the IDS files. [`Rules::check`] streams each model once, keeping only what
//! those rules will read. The [`Report`] gives the verdicts as typed data (see
//! [`findings`]), and in any [`Format`]. [`gate`] applies waivers and baselines to it.
//!
//! ```
//! use ids_partof::{Containment, Format, Input, Options, Rules, Status};
//!
//! let mut options = Options::default();
//! let rules = Rules::load([Input::file("fixtures/example/rules.ids")], &options)?;
//! let report = rules.check([Input::file("fixtures/example/office.ifc")]);
//!
//! assert_eq!(report.status(), Status::Fail);
//! let members = report.summaries().next().unwrap();
//! assert_eq!(members.name, "Members are on a storey");
//! assert_eq!(members.applicable, 4);
//! assert_eq!(members.failed, [21, 22, 23]);
//!
//! let mut text = Vec::new();
//! report.write(Format::Text, &mut text)?;
//! assert!(String::from_utf8(text)?.contains("--containment inherited accepts these 3"));
//!
//! options.containment = Containment::Inherited;
//! let rules = Rules::load([Input::file("fixtures/example/rules.ids")], &options)?;
//! assert_eq!(rules.check([Input::file("fixtures/example/office.ifc")]).status(), Status::Pass);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`explore`] asks a model about its parts and wholes, and [`lint`] finds an IDS's own mistakes.
//!
//! The library prints nothing, and works on rayon's current thread pool. Without the default
//! feature `cli`, it leaves out the dependencies of the command line.

mod check;
pub mod codes;
mod error;
pub mod explore;
pub mod findings;
pub mod gate;
mod identity;
mod ids;
pub mod input;
mod interner;
pub mod lint;
mod model;
mod options;
mod phrase;
mod report;
mod rules;
mod schema;
mod suggest;
mod xsd;

pub use error::{Error, Warning, printable};
pub use explore::{Census, Explanation};
pub use findings::{Report, Status, Summary};
pub use gate::Baseline;
pub use input::Input;
pub use lint::Lint;
pub use options::{Containment, Options};
pub use report::{Format, ViewFormat};
pub use rules::Rules;

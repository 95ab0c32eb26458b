//! What a run found, as owned data that outlives the models.
//!
//! The types have the names and the nesting of the JSON report. A [`Report`] has a [`Check`] for
//! each model and IDS, a check has [`Specification`]s, and a specification has [`Failure`]s,
//! grouped by [`Cause`]. All but the report are small handles into it, and free to copy.
//!
//! This lists each failing element with its path:
//!
//! ```
//! use ids_partof::{Input, Options, Rules};
//!
//! let rules = Rules::load([Input::file("fixtures/example/rules.ids")], &Options::default())?;
//! let report = rules.check([Input::file("fixtures/example/office.ifc")]);
//!
//! let mut lines = Vec::new();
//! for specification in report.specifications() {
//!     for failure in specification.failures() {
//!         let mut line = failure.element().name().unwrap_or("unnamed").to_owned();
//!         for step in failure.path() {
//!             line += &format!(" > {}", step.whole.class());
//!         }
//!         lines.push(line);
//!     }
//! }
//! assert_eq!(lines[0], "Mullion A > IfcCurtainWall > IfcBuildingStorey");
//! # Ok::<(), ids_partof::Error>(())
//! ```

pub(crate) mod cause;
pub(crate) mod check;
pub(crate) mod coverage;
pub(crate) mod element;
pub(crate) mod element_set;
pub(crate) mod failure;
pub(crate) mod fingerprint;
pub(crate) mod found;
pub(crate) mod model;
pub(crate) mod parameters;
pub(crate) mod report;
pub(crate) mod review;
pub(crate) mod specification;
pub(crate) mod status;
pub(crate) mod task;
pub(crate) mod tree;
pub(crate) mod wording;

pub use cause::{Cause, Remedy};
pub use check::{Check, Ids};
pub use coverage::{ClassCoverage, Coverage};
pub use element::Element;
pub use failure::{Failure, Step};
pub use model::Model;
pub use parameters::{Allowed, EntityParameters, Limit, LimitKind, Parameters};
pub use report::{Report, Summary};
pub use review::{
    BaselineDiff, BaselineState, Comparison, EarlierTask, Partner, Resolved, RunWarning,
    WaiverTerms,
};
pub use specification::{Requirement, Specification};
pub use status::Status;
pub use task::{Task, TypeCount};
pub use tree::{Counts, Tree, TreeNode};

pub use crate::ids::Cardinality;
pub use crate::schema::Relation;

//! The commands that look at a model without judging all of it.

mod draft;
mod find;
mod view;

use std::path::Path;

use ids_partof::{Input, Warning};

pub use draft::{DraftArguments, draft};
pub use find::{FindArguments, find};
pub use view::{ExplainArguments, GraphArguments, explain, graph};

use super::progress::Progress;
use super::{console, inputs};

/// Opens the model for `read`, and shows progress while that runs.
fn read_model<T>(path: &Path, read: impl FnOnce(Input) -> T) -> T {
    let model = inputs::open(path);
    Progress::around(model.size(), true, |progress| read(progress.watch(model)))
}

/// Shows the first warning of each code in each file, since a faulty model can have very many.
fn warn(warnings: &[Warning]) {
    let is_alike =
        |one: &Warning, other: &Warning| one.code == other.code && one.file == other.file;
    for alike in warnings.chunk_by(is_alike) {
        let mut first = alike[0].clone();
        let total: usize = alike.iter().map(|warning| warning.count).sum();
        if total > 1 {
            first.message += &format!(" (and {} more of this kind)", total - 1);
        }
        console::warning(&first);
    }
}

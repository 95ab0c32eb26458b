//! The commands that look at a model without judging all of it.

mod draft;
mod view;

use ids_partof::Warning;

pub use draft::{DraftArguments, draft};
pub use view::{ExplainArguments, GraphArguments, explain, graph};

use super::console;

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

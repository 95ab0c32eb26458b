//! Which rules a model is held to, and who answers for it.

use super::keys;
use crate::findings::{Model, Report};
use crate::input::Input;

/// A model with rules of its own, for [`Rules::check_assigned`](crate::Rules::check_assigned).
#[non_exhaustive]
pub struct Assignment {
    /// The model, or an archive of models.
    pub model: Input,
    /// Its IDS files, by their positions among those given to [`Rules::load`](crate::Rules::load).
    pub ids: Vec<usize>,
    /// Who is to do its tasks.
    pub assignee: Option<String>,
}

impl Assignment {
    /// An assignment to nobody in particular.
    pub fn new(model: Input, ids: impl IntoIterator<Item = usize>) -> Self {
        Self {
            model,
            ids: ids.into_iter().collect(),
            assignee: None,
        }
    }
}

impl Report {
    /// Gives each model of a new report its key and its assignee.
    pub(crate) fn label_models(&mut self, assignees: Vec<Option<String>>) {
        let paths: Vec<&str> = self.models().map(Model::path).collect();
        let keys = keys::from_paths(&paths);
        for (index, (key, assignee)) in keys.into_iter().zip(assignees).enumerate() {
            let review = self.review_mut(index);
            review.key = key;
            review.assignee = assignee;
        }
    }
}

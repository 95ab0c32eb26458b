//! The model that was looked at.

use crate::check::record;
use crate::findings::model::Header;
use crate::model::Model;

/// What a model says about itself.
pub struct ModelHeader(pub(crate) Header);

impl ModelHeader {
    pub(super) fn of(model: &Model) -> Self {
        Self(record::header(model))
    }

    /// The file, as it was named.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// The schema as the file names it, such as `IFC4`.
    pub fn schema(&self) -> &str {
        &self.0.schema_name
    }

    /// The GlobalId of its IfcProject.
    pub fn project_id(&self) -> Option<&str> {
        self.0.project_id.as_deref()
    }
}

//! The command that writes the partOf rules that good models follow.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use ids_partof::explore::Draft;
use ids_partof::{Input, Options, Status};

use super::warn;
use crate::cli::console;
use crate::cli::diagnostic::Diagnostic;
use crate::cli::inputs::{self, Exclusions};
use crate::cli::progress::Progress;
use crate::cli::shared_flags::percentage;

#[derive(Args)]
pub struct DraftArguments {
    /// Models, folders of them, or - for standard input
    #[arg(required = true, value_name = "MODEL")]
    models: Vec<PathBuf>,

    /// Also draft a rule that only this share of its elements follow
    #[arg(long, value_name = "PERCENT", default_value = "100", value_parser = percentage)]
    share: f64,

    /// The legacy encoding of the models' text, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
}

pub fn draft(arguments: &DraftArguments) -> Result<Status> {
    let mut options = Options::default();
    options.encoding.clone_from(&arguments.encoding);
    let models = open_models(&arguments.models)?;
    let size = models.iter().map(Input::size).sum();
    let draft = Progress::around(size, true, |progress| {
        let watched = models.into_iter().map(|model| progress.watch(model));
        Draft::new(watched, arguments.share, &options)
    })?;

    warn(draft.warnings());
    let ids = draft.to_ids()?;
    console::print(false, |out| out.write_all(ids.as_bytes()))?;
    Ok(Status::Pass)
}

fn open_models(paths: &[PathBuf]) -> Result<Vec<Input>> {
    let no_exclusions = Exclusions::default();
    let found = inputs::find(Path::new(""), paths, &no_exclusions)?;
    warn(&found.skipped);
    if found.models.is_empty() {
        let help = "name one: ids-partof draft model.ifc > rules.ids";
        bail!(Diagnostic::new("no model was given", help));
    }
    let open = |path: &PathBuf| inputs::open_models(path, &no_exclusions);
    Ok(found.models.iter().flat_map(open).collect())
}

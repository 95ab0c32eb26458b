//! Reading, linting and mending IDS files. Each fixture in `fixtures/lint` holds one kind of
//! mistake, with a specification for each.

mod fix;
mod fix_command;
mod lint_report;
mod mistakes;

use ids_partof::{Input, Lint, Options, Report};

use crate::support::{check_with, read};

fn fixture(name: &str) -> String {
    read(format!("fixtures/lint/{name}.ids"))
}

fn lint(ids: impl AsRef<[u8]>) -> Lint {
    let input = Input::bytes("test.ids", ids.as_ref());
    Lint::new([input], &Options::default())
}

fn lenient() -> Options {
    let mut options = Options::default();
    options.lenient = true;
    options
}

fn check_wall(ids: &str, options: &Options) -> Report {
    check_with(read("fixtures/lint/wall.ifc"), ids, options)
}

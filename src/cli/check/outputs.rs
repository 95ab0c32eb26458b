//! The report files of a run. All are planned before any work, and none is written over an input.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use ids_partof::{Format, Report};

use crate::cli::diagnostic::Diagnostic;
use crate::cli::whole_file;

const MODEL_PLACEHOLDER: &str = "{model}";

/// One report file.
pub struct Output {
    pub path: PathBuf,
    pub format: Format,
    /// The index of the model that it is about, unless it is about all of them.
    pub model: Option<usize>,
}

pub fn format_of(path: &Path) -> Option<Format> {
    Format::from_extension(path.extension()?.to_str()?)
}

/// The files that `paths` stand for, given the names of the models and the files that are read.
pub fn plan(paths: &[PathBuf], models: &[&str], read: &[&Path]) -> Result<Vec<Output>, Diagnostic> {
    let mut outputs = Vec::new();
    for path in paths {
        let format = format_of(path).expect("the flag's parser has checked the extension");
        if !path.to_string_lossy().contains(MODEL_PLACEHOLDER) {
            outputs.push(Output::of_run(path.clone(), format));
            continue;
        }
        for (index, model) in models.iter().enumerate() {
            outputs.push(Output {
                path: with_model(path, &stem_of(model)),
                format,
                model: Some(index),
            });
        }
    }
    refuse_collisions(&outputs, models)?;
    for output in &outputs {
        output.refuse_inputs(read)?;
    }
    Ok(outputs)
}

impl Output {
    /// A report on all the models.
    pub fn of_run(path: PathBuf, format: Format) -> Self {
        Self {
            path,
            format,
            model: None,
        }
    }

    /// Whether it holds the date of the run.
    pub fn is_dated(&self) -> bool {
        matches!(self.format, Format::Html | Format::Xlsx | Format::Bcf)
    }

    /// Makes its folder, and finds out whether it can be written.
    pub fn prepare(&self) -> Result<(), Diagnostic> {
        let folder = self.path.parent().unwrap_or(Path::new(""));
        std::fs::create_dir_all(folder)
            .and_then(|()| whole_file::probe(&self.path))
            .map_err(|error| self.cannot_write(&error))
    }

    pub fn write(&self, report: &Report) -> Result<(), Diagnostic> {
        let of_model = self.model.and_then(|index| report.for_model(index));
        let report = of_model.as_ref().unwrap_or(report);
        whole_file::write(&self.path, |out| report.write(self.format, out))
            .map_err(|error| self.cannot_write(&error))
    }

    fn refuse_inputs(&self, read: &[&Path]) -> Result<(), Diagnostic> {
        // Opening a pipe to compare it would wait for its other end.
        let is_same = |input: &&Path| {
            input.is_file() && same_file::is_same_file(input, &self.path).unwrap_or(false)
        };
        if self.path.is_file() && read.iter().any(is_same) {
            let path = self.path.display();
            return Err(Diagnostic::new(
                format!("{path}: this run reads that file, so no report is written over it"),
                "choose another name; to renew a baseline, use --update-baseline",
            ));
        }
        Ok(())
    }

    fn cannot_write(&self, error: &io::Error) -> Diagnostic {
        let message = format!("{}: cannot write the report: {error}", self.path.display());
        // The system's errors about this file have no payload. One that has is from making the
        // workbook, as in a full temporary folder, and gives its own remedy.
        if self.format == Format::Xlsx && error.get_ref().is_some() {
            return Diagnostic::without_help(message);
        }
        let help = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                "free some space, or write it elsewhere"
            }
            ErrorKind::AlreadyExists | ErrorKind::NotADirectory | ErrorKind::IsADirectory => {
                "choose another path: a file has the name of its folder, or a folder its name"
            }
            _ => "check that you may write there, and that no other program has the file open",
        };
        Diagnostic::new(message, help)
    }
}

/// What stands for a model in a path: `north` for `delivery/north.ifc`, and for `north.ifc.gz`.
fn stem_of(model: &str) -> String {
    let mut name = PathBuf::from(Path::new(model).file_stem().unwrap_or_default());
    if name
        .extension()
        .is_some_and(|inner| inner.eq_ignore_ascii_case("ifc"))
    {
        name.set_extension("");
    }
    let stem = name.to_string_lossy();
    // As the name of a folder, `..` would lead out of the place that was asked for.
    if stem == "-" || stem.chars().all(|character| character == '.') {
        return "model".to_owned();
    }
    stem.into_owned()
}

fn with_model(path: &Path, stem: &str) -> PathBuf {
    let filled = path.iter().map(|part| match part.to_str() {
        Some(text) => OsString::from(text.replace(MODEL_PLACEHOLDER, stem)),
        None => part.to_owned(),
    });
    filled.collect()
}

/// Letter case does not tell two files apart, as it would not on Windows or macOS.
fn refuse_collisions(outputs: &[Output], models: &[&str]) -> Result<(), Diagnostic> {
    let subject = |output: &Output| output.model.map_or("the whole run", |index| models[index]);
    let mut by_path: HashMap<PathBuf, &Output> = HashMap::default();
    for output in outputs {
        let path = std::path::absolute(&output.path).unwrap_or_else(|_| output.path.clone());
        let folded = PathBuf::from(path.to_string_lossy().to_lowercase());
        if let Some(other) = by_path.insert(folded, output)
            && other.model != output.model
        {
            let message = format!(
                "{}: the reports on {} and on {} would both be written to this file",
                output.path.display(),
                subject(other),
                subject(output),
            );
            let help = "rename one of the files, or leave one out with --exclude";
            return Err(Diagnostic::new(message, help));
        }
    }
    Ok(())
}

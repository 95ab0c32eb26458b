//! A model that is replaced during a check is never read as a mix of two versions.

use std::fs;

use ids_partof::{Input, Options};
use ifc_step_parser::{KeepAll, Reader};

use super::files::*;
use crate::support::*;

/// A model of several segments, with one wall at each end.
fn long_model(name: &str) -> String {
    let padding = " ".repeat(5 << 20);
    model(&format!(
        "#1=IFCWALL(@,'{name}');{padding}#2=IFCWALL(@,'{name}');"
    ))
}

#[test]
fn a_file_that_is_renamed_over_an_open_model_goes_unseen() {
    let folder = folder_with_rules();
    folder.write("model.ifc", long_model("old"));
    folder.write("next.ifc", long_model("new"));
    let path = folder.path("model.ifc");

    let reader = Reader::from_file(&path).unwrap();
    fs::rename(folder.path("next.ifc"), &path).unwrap();
    let table = reader.read(&KeepAll, &Default::default()).unwrap();

    assert_eq!(table.len(), 2);
    for wall in table.records() {
        assert_eq!(wall.attribute(2).text().unwrap().decode(None), "old");
    }
}

#[test]
fn an_archive_that_is_replaced_between_its_models_is_refused() {
    let folder = folder_with_rules();
    let passing = passing_model();
    let failing = failing_model();
    folder.write("d.zip", zip(&[("a.ifc", &passing), ("b.ifc", &failing)]));
    let models = Input::file(folder.path("d.zip")).models();

    folder.write("d.zip", zip(&[("a.ifc", &failing), ("b.ifc", &passing)]));
    let report = rules(&named_walls(), &Options::default()).check(models);
    assert_says(&refusal(&report).message, "changed while it was being read");
}

//! Checks through the library, and their reports.

use ids_partof::{Format, Input, Options, Report, Rules};
use serde_json::Value;

pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn rules(ids: &str, options: &Options) -> Rules {
    Rules::load([Input::bytes("test.ids", ids)], options).unwrap()
}

pub fn check_with(model: impl AsRef<[u8]>, ids: &str, options: &Options) -> Report {
    rules(ids, options).check([Input::bytes("test.ifc", model.as_ref())])
}

pub fn check(model: impl AsRef<[u8]>, ids: &str) -> Report {
    check_with(model, ids, &Options::default())
}

pub fn bytes(report: &Report, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    report.write(format, &mut bytes).unwrap();
    bytes
}

pub fn text(report: &Report, format: Format) -> String {
    String::from_utf8(bytes(report, format)).unwrap()
}

pub fn json(report: &Report) -> Value {
    serde_json::from_slice(&bytes(report, Format::Json)).unwrap()
}

/// The first specification of the first check.
pub fn verdict(report: &Report) -> Value {
    json(report)["checks"][0]["specifications"][0].take()
}

pub fn items(array: &Value) -> &[Value] {
    array
        .as_array()
        .unwrap_or_else(|| panic!("no array: {array}"))
}

/// One key of every object in an array, joined by spaces.
pub fn column(array: &Value, key: &str) -> String {
    let cell = |item: &Value| {
        item[key]
            .as_str()
            .map_or_else(|| item[key].to_string(), str::to_owned)
    };
    items(array).iter().map(cell).collect::<Vec<_>>().join(" ")
}

//! A program written against the library's first release. It must compile and pass unchanged.

use std::io::Cursor;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use ids_partof::{
    Baseline, Census, Containment, Error, Explanation, Format, Input, Lint, Options, Report, Rules,
    Status, Summary, ViewFormat,
};

const MODEL: &str = "fixtures/example/office.ifc";
const IDS: &str = "fixtures/example/rules.ids";

const FORMATS: [Format; 10] = [
    Format::Text,
    Format::ColouredText,
    Format::Json,
    Format::Junit,
    Format::Sarif,
    Format::Markdown,
    Format::Html,
    Format::Csv,
    Format::Xlsx,
    Format::Bcf,
];

fn rules(options: &Options) -> Rules {
    Rules::load([Input::file(IDS)], options).unwrap()
}

fn written(report: &Report, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    report.write(format, &mut bytes).unwrap();
    bytes
}

#[test]
fn the_types_can_cross_threads() {
    fn shareable<T: Send + Sync + Unpin>() {}
    fn sendable<T: Send>() {}
    shareable::<Rules>();
    shareable::<Report>();
    shareable::<Baseline>();
    shareable::<Census>();
    shareable::<Explanation>();
    shareable::<Lint>();
    shareable::<Error>();
    sendable::<Input>();
}

#[test]
fn a_report_gives_summaries() {
    let report = rules(&Options::default()).check([Input::file(MODEL)]);
    assert_eq!(report.status(), Status::Fail);
    assert_eq!(report.status().exit_code(), 1);
    assert_eq!(report.errors().count() + report.invalid().count(), 0);

    let summary: Summary = report.summaries().next().unwrap();
    assert_eq!(summary.model, MODEL);
    assert_eq!(summary.ids, IDS);
    assert_eq!(summary.name, "Members are on a storey");
    assert_eq!(summary.status, Status::Fail);
    assert_eq!(summary.applicable, 4_usize);
    assert_eq!(summary.failed, [21_u64, 22, 23]);
}

#[test]
fn a_report_is_written_many_times_and_compared_afterwards() {
    let mut report = rules(&Options::default()).check([Input::file(MODEL)]);
    let json = written(&report, Format::Json);
    for format in FORMATS {
        assert!(!written(&report, format).is_empty(), "{format:?}");
    }
    assert_eq!(written(&report, Format::Json), json);

    let baseline = Baseline::load(Input::bytes("known.json", json.clone())).unwrap();
    for _ in 0..2 {
        report.compare(&baseline).unwrap();
        assert_eq!(report.status(), Status::Pass);
    }
    assert_ne!(written(&report, Format::Json), json);
    assert_eq!(report.summaries().next().unwrap().status, Status::Fail);
}

#[test]
fn every_option_can_be_set() {
    let mut options = Options::default();
    options.containment = Containment::ALL[1];
    options.subtypes = true;
    options.lenient = true;
    options.only = Some("Members".to_owned());
    options.all = true;
    options.deny_warnings = true;
    options.encoding = Some("shift_jis".to_owned());
    assert_eq!(options.containment.name(), "inherited");

    let report = rules(&options).clone().check([Input::file(MODEL)]);
    assert_eq!(report.status(), Status::Pass);
    assert_eq!(report.summaries().count(), 1);
}

#[test]
fn a_model_comes_as_bytes_or_as_a_counted_stream() {
    let bytes = std::fs::read(MODEL).unwrap();
    let counter = Arc::new(AtomicU64::new(0));
    let stream = Input::stream("stream", Cursor::new(bytes.clone())).counting_into(counter.clone());
    let report = rules(&Options::default()).check([Input::bytes("bytes", bytes.clone()), stream]);
    assert_eq!(report.summaries().count(), 4);
    assert_eq!(counter.load(Ordering::Relaxed), bytes.len() as u64);
}

#[test]
fn an_error_has_its_fields() {
    let report = rules(&Options::default()).check([Input::bytes("empty.ifc", "")]);
    assert_eq!(report.status(), Status::Error);
    let error: &Error = report.errors().next().unwrap();
    let code: &'static str = error.code;
    assert_eq!(code, "file-empty");
    assert_eq!(error.file, "empty.ifc");
    assert_eq!(error.line, None::<u64>);
    assert!(error.to_string().contains(&error.message) && error.to_string().contains(&error.help));
    assert_eq!(Format::from_extension("BCF"), Some(Format::Bcf));
}

#[test]
fn the_views_are_written() {
    let options = Options::default();
    let explanation = rules(&options).explain(Input::file(MODEL), "#21").unwrap();
    let census = Census::new(Input::file(MODEL), &options).unwrap();
    let lint = Lint::new([Input::file(IDS)], &options);
    assert_eq!(explanation.status(), Status::Fail);
    assert_eq!(lint.status(), Status::Pass);
    assert_eq!(lint.errors().count(), 0);

    for format in [ViewFormat::Text, ViewFormat::ColouredText, ViewFormat::Json] {
        lint.write(format, Vec::new()).unwrap();
    }
    for format in [ViewFormat::Dot, ViewFormat::Mermaid] {
        explanation.write(format, Vec::new()).unwrap();
        census.write(format, Vec::new()).unwrap();
        assert!(lint.write(format, Vec::new()).is_err());
    }
}

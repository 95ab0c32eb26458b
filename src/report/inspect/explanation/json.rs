//! The shape of an explanation in JSON. Keys may be added, and never removed or changed.

use serde::Serialize;

use crate::explore::explanation::{self, Explanation};
use crate::findings::status::Status;
use crate::report::format::json::{self, v1};
use crate::report::inspect::{FORMAT_VERSION, LocatedElement};

#[derive(Serialize)]
pub struct Document<'a> {
    format_version: u32,
    tool: v1::Tool,
    model: v1::Model<'a>,
    element: LocatedElement<'a>,
    /// The tree is a flat list, since a chain can be deeper than JSON readers let objects nest.
    wholes: Vec<Branch<'a>>,
    parts: Vec<Part<'a>>,
    specifications: Vec<Verdict<'a>>,
}

#[derive(Serialize)]
struct Branch<'a> {
    #[serde(flatten)]
    whole: v1::Element<'a>,
    relation: &'static str,
    /// The STEP id of the part.
    part: u64,
    depth: usize,
}

#[derive(Serialize)]
struct Part<'a> {
    #[serde(flatten)]
    element: v1::Element<'a>,
    relation: &'static str,
}

#[derive(Serialize)]
struct Verdict<'a> {
    name: &'a str,
    status: &'static str,
    reasons: Vec<Reason<'a>>,
    errors: Vec<v1::Error>,
}

#[derive(Serialize)]
struct Reason<'a> {
    met: bool,
    rule: String,
    message: String,
    code: Option<&'static str>,
    help: Option<String>,
    path: Vec<v1::Step<'a>>,
}

pub fn document(explanation: &Explanation) -> Document<'_> {
    Document {
        format_version: FORMAT_VERSION,
        tool: json::tool(),
        model: json::model(&explanation.model().0),
        element: LocatedElement::of(explanation.element()),
        wholes: explanation.wholes().map(branch).collect(),
        parts: explanation.parts().map(part).collect(),
        specifications: explanation.verdicts().map(verdict).collect(),
    }
}

fn branch(branch: explanation::Branch<'_>) -> Branch<'_> {
    Branch {
        whole: json::element(branch.whole),
        relation: branch.relation.keyword(),
        part: branch.part.id(),
        depth: branch.depth,
    }
}

fn part(part: explanation::Part<'_>) -> Part<'_> {
    Part {
        element: json::element(part.element),
        relation: part.relation.keyword(),
    }
}

fn verdict(verdict: explanation::Verdict<'_>) -> Verdict<'_> {
    let status = verdict.status();
    Verdict {
        name: verdict.name(),
        status: status.map_or("not-applicable", Status::name_for_specification),
        reasons: verdict.reasons().map(reason).collect(),
        errors: verdict.errors().iter().cloned().map(json::error).collect(),
    }
}

fn reason(reason: explanation::Reason<'_>) -> Reason<'_> {
    Reason {
        met: reason.is_met(),
        rule: reason.rule(),
        message: reason.message(),
        code: reason.code().map(|code| code.name()),
        help: reason.help(),
        path: json::steps(reason.path()),
    }
}

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Explanation;
use super::explanation::Judgement;
use crate::model::Instance;
use crate::report::Status;
use crate::report::format::{json, write_json};

impl Explanation {
    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let element = self.element();
        let details = json!({
            "line": element.line(),
            "tag": element.tag(),
            "type_name": element.type_name(),
            "storey": element.storey(),
        });
        // A flat list, since a chain can be deeper than JSON readers let objects nest.
        let wholes = self.wholes.iter().map(|branch| {
            self.described(branch.whole, json!({"relation": branch.relation.keyword(), "part": self.named(branch.part).id(), "depth": branch.depth}))
        });
        let parts = self
            .parts
            .iter()
            .map(|&(relation, part)| self.described(part, json!({"relation": relation.keyword()})));
        let document = json!({
            "format_version": 1,
            "tool": json::tool(),
            "model": json::model(&self.header),
            "element": self.described(element.key.into(), details),
            "wholes": wholes.collect::<Vec<_>>(),
            "parts": parts.collect::<Vec<_>>(),
            "specifications": self.judgements.iter().map(|judgement| self.judgement(judgement)).collect::<Vec<_>>(),
        });
        write_json(out, &document, 2)
    }

    /// `extra` with the element's id, GlobalId, class and name.
    fn described(&self, instance: Instance, mut extra: Value) -> Value {
        if let (Some(extra), Value::Object(common)) = (
            extra.as_object_mut(),
            json!(json::element(self.named(instance))),
        ) {
            extra.extend(common);
        }
        extra
    }

    fn judgement(&self, judgement: &Judgement) -> Value {
        let reasons = judgement.reasons.iter().map(|reason| {
            let path = json::steps(self.steps(&reason.path));
            json!({"met": reason.is_met, "rule": reason.demand, "message": reason.statement, "code": reason.code, "help": reason.help, "path": path})
        });
        let status = judgement
            .status
            .map_or("not-applicable", Status::name_for_specification);
        let errors: Vec<_> = judgement.faults.iter().cloned().map(json::error).collect();
        json!({"name": judgement.name, "status": status, "reasons": reasons.collect::<Vec<_>>(), "errors": errors})
    }
}

//! The limit on giving many things to many elements at once.

use ids_partof::Status;

use super::*;

/// A way to give every one of `THINGS` to every one of `RECEIVERS`.
struct Grant {
    records: &'static str,
    receiver_class: &'static str,
    thing: &'static str,
    requirement: String,
}

impl Grant {
    fn check(&self, receivers: usize, things: usize) -> Report {
        let receiver = format!("{}(@)", self.receiver_class);
        let mut records = format!(
            "{}\n#9=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('a'),$);",
            self.records
        );
        fill_list(&mut records, "RECEIVERS", 100..100 + receivers, &receiver);
        fill_list(&mut records, "THINGS", 900..900 + things, self.thing);
        let ids = rule(&entity(self.receiver_class), &self.requirement);
        check(model(&records), &ids)
    }

    #[track_caller]
    fn assert_is_refused_only_if_both_sides_pass_the_limit(&self) {
        assert_eq!(self.check(256, 300).status(), Status::Pass);
        assert_eq!(self.check(300, 256).status(), Status::Pass);
        let report = self.check(257, 257);
        assert_eq!(report.status(), Status::Error);
        assert_says(&json(&report).to_string(), "model-limit");
    }
}

/// Adds a copy of `record` for each id, and lists them all in place of `placeholder`.
fn fill_list(records: &mut String, placeholder: &str, ids: std::ops::Range<usize>, record: &str) {
    let references: Vec<_> = ids.map(|id| format!("#{id}")).collect();
    *records = records.replace(placeholder, &references.join(","));
    for reference in references {
        *records += &format!("{reference}={record};");
    }
}

#[test]
fn sets_by_a_relation() {
    let grant = Grant {
        records: "#1=IFCRELDEFINESBYPROPERTIES(@,$,$,(RECEIVERS),
                      IFCPROPERTYSETDEFINITIONSET((THINGS)));",
        receiver_class: "IFCWALL",
        thing: "IFCPROPERTYSET(@,'Set',$,(#9))",
        requirement: property("Set", "A", "", ""),
    };
    grant.assert_is_refused_only_if_both_sides_pass_the_limit();
}

#[test]
fn sets_by_a_type() {
    let grant = Grant {
        records: "#1=IFCWALLTYPE(@,$,$,$,(THINGS),$,$,$,$);
                  #2=IFCRELDEFINESBYTYPE(@,$,$,(RECEIVERS),#1);",
        receiver_class: "IFCWALL",
        thing: "IFCPROPERTYSET(@,'Set',$,(#9))",
        requirement: property("Set", "A", "", ""),
    };
    grant.assert_is_refused_only_if_both_sides_pass_the_limit();
}

#[test]
fn materials_by_a_relation() {
    let grant = Grant {
        records: "#1=IFCRELASSOCIATESMATERIAL(@,$,$,(RECEIVERS),(THINGS));",
        receiver_class: "IFCWALL",
        thing: "IFCMATERIAL('A',$,$)",
        requirement: material("A"),
    };
    grant.assert_is_refused_only_if_both_sides_pass_the_limit();
}

#[test]
fn classifications_to_materials() {
    let grant = Grant {
        records: "#1=IFCMATERIALCLASSIFICATIONRELATIONSHIP((THINGS),(RECEIVERS));",
        receiver_class: "IFCMATERIAL",
        thing: "IFCCLASSIFICATION($,$,$,'A',$,$,$)",
        requirement: classification("A", ""),
    };
    grant.assert_is_refused_only_if_both_sides_pass_the_limit();
}

#[test]
fn classifications_by_a_type() {
    let grant = Grant {
        records: "#1=IFCWALLTYPE(@);
                  #2=IFCRELDEFINESBYTYPE(@,$,$,(RECEIVERS),#1);
                  #3=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),(THINGS));",
        receiver_class: "IFCWALL",
        thing: "IFCCLASSIFICATION($,$,$,'A',$,$,$)",
        requirement: classification("A", ""),
    };
    grant.assert_is_refused_only_if_both_sides_pass_the_limit();
}

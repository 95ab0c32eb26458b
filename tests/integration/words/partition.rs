//! Whatever the model, the rules and the waivers, tasks partition the open failures.

use std::collections::{BTreeMap, BTreeSet};

use ids_partof::findings::{Failure, Model, Specification, Task};
use ids_partof::gate::Waiver;
use ids_partof::{Input, Options, Rules};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use super::waive;
use crate::support::*;

const CLASSES: &[&str] = &[
    "IFCDOOR",
    "IFCWALL",
    "IFCWALLSTANDARDCASE",
    "IFCELEMENTASSEMBLY",
];
const MAX_ELEMENTS: usize = 12;
const MAX_SPECIFICATIONS: usize = 6;

/// What the elements refer to: a storey, two types, and three sets.
const SHARED_RECORDS: &str = "#900=IFCBUILDINGSTOREY(@,'Ground');
    #901=IFCDOORTYPE(@,'A');#902=IFCDOORTYPE(@,'B');
    #910=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('30'),$);
    #911=IFCPROPERTYSINGLEVALUE('Smoke',$,IFCTEXT('60'),$);
    #920=IFCPROPERTYSET(@,'Common',$,(#910));
    #921=IFCPROPERTYSET(@,'Common',$,(#911));
    #922=IFCPROPERTYSET(@,'Other',$,(#910,#911));";

#[derive(Clone, Debug)]
struct RandomElement {
    class: &'static str,
    name: &'static str,
    type_id: Option<u32>,
    set_id: Option<u32>,
    /// The index of the element that it is part of, which need not exist.
    whole: Option<usize>,
    is_on_the_storey: bool,
}

prop_compose! {
    fn any_element()(
        class in select(CLASSES),
        name in select(&["$", "'X'", "'Y'"][..]),
        type_id in option::of(901..=902_u32),
        set_id in option::of(920..=922_u32),
        whole in option::of(0..MAX_ELEMENTS),
        is_on_the_storey in prop::bool::weighted(0.3),
    ) -> RandomElement {
        RandomElement { class, name, type_id, set_id, whole, is_on_the_storey }
    }
}

fn model_of(elements: &[RandomElement]) -> String {
    let mut records = SHARED_RECORDS.to_owned();
    for (index, element) in elements.iter().enumerate() {
        let id = 10 + index;
        records += &format!("#{id}={}(@,{});", element.class, element.name);
        if let Some(type_id) = element.type_id {
            records += &format!("#1{id}=IFCRELDEFINESBYTYPE(@,$,$,(#{id}),#{type_id});");
        }
        if let Some(set_id) = element.set_id {
            records += &format!("#2{id}=IFCRELDEFINESBYPROPERTIES(@,$,$,(#{id}),#{set_id});");
        }
        if let Some(whole) = element.whole.filter(|&whole| whole < elements.len()) {
            records += &format!("#3{id}=IFCRELAGGREGATES(@,$,$,#{},(#{id}));", 10 + whole);
        }
        if element.is_on_the_storey {
            records += &format!("#4{id}={CONTAINED}(@,$,$,(#{id}),#900);");
        }
    }
    model(&records)
}

#[derive(Clone, Debug)]
struct RandomRule {
    applicability: String,
    requirements: Vec<String>,
}

fn any_rule() -> impl Strategy<Value = RandomRule> {
    let applicabilities = vec![
        entity("IFCDOOR"),
        entity("IFCRAMP"),
        entity("pattern=IFC(DOOR|WALL.*|ELEMENTASSEMBLY)"),
        attribute("Name", "X"),
    ];
    let requirements = vec![
        entity("IFCWALL"),
        attribute("Name", "Y"),
        part_of("", "IFCBUILDINGSTOREY"),
        part_of(CONTAINED, "IFCBUILDINGSTOREY"),
        part_of("", "IFCELEMENTASSEMBLY/TRUSS"),
        prohibited(&part_of("", "IFCBUILDINGSTOREY")),
        property("Common", "Fire", "IFCLABEL", "60"),
        property("Common", "Smoke", "IFCLABEL", ""),
        property("pattern=.*", "pattern=.*e", "", "pattern=9.*"),
        prohibited(&property("Other", "Fire", "", "")),
        classification("Uniclass", ""),
        material(""),
    ];
    let parts = (select(applicabilities), vec(select(requirements), 1..4));
    parts.prop_map(|(applicability, requirements)| RandomRule {
        applicability,
        requirements,
    })
}

/// The specifications `S0`, `S1` and so on, dealt out to two files.
fn rules_of(rules: &[RandomRule]) -> Rules {
    let mut files = [String::new(), String::new()];
    for (index, rule) in rules.iter().enumerate() {
        let name = format!("S{index}");
        let requirements = rule.requirements.concat();
        files[index % 2] += &named_specification(&name, &rule.applicability, &requirements);
    }
    let inputs = [
        Input::bytes("even.ids", ids(&files[0])),
        Input::bytes("odd.ids", ids(&files[1])),
    ];
    Rules::load(inputs, &Options::default()).unwrap()
}

/// Tells the failures of a model apart.
fn name_of(failure: Failure) -> String {
    let requirement = failure.cause().requirement().map(|one| one.index());
    let specification = failure.specification().name();
    format!(
        "{specification} {requirement:?} #{}",
        failure.element().id()
    )
}

fn assert_partition(model: Model) {
    let mut by_task = BTreeMap::new();
    for task in model.tasks() {
        for failure in task.failures() {
            let earlier = by_task.insert(name_of(failure), task.index());
            assert_eq!(earlier, None, "{} is in two tasks", name_of(failure));
        }
    }
    let mut by_failure = BTreeMap::new();
    for failure in model.specifications().flat_map(Specification::failures) {
        assert_eq!(failure.task().is_none(), failure.waiver().is_some());
        if let Some(task) = failure.task() {
            by_failure.insert(name_of(failure), task.index());
        }
    }
    assert_eq!(by_task, by_failure);

    for specification in model.specifications() {
        let is_open = specification.lacks_elements() && specification.emptiness_waiver().is_none();
        let failures = specification.emptiness_task().map(Task::failure_count);
        assert_eq!(failures, is_open.then_some(0));
    }
}

fn assert_counts(task: Task) {
    assert_eq!(task.failure_count(), task.failures().count());
    let ids: BTreeSet<_> = task.failures().map(|one| one.element().id()).collect();
    assert!(task.elements().map(|element| element.id()).eq(ids));
    assert_eq!(task.element_count(), task.elements().len());

    let mut types = BTreeMap::new();
    for name in task.elements().filter_map(|element| element.type_name()) {
        *types.entry(name).or_default() += 1;
    }
    let told = task.types().iter().map(|one| (&*one.name, one.elements));
    assert_eq!(told.collect::<BTreeMap<_, _>>(), types);
    assert!(!task.specifications().is_empty() && !task.details().is_empty());
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn tasks_partition_the_open_failures(
        elements in vec(any_element(), 1..MAX_ELEMENTS),
        rules in vec(any_rule(), 2..MAX_SPECIFICATIONS),
        waived_whole in option::of(0..MAX_SPECIFICATIONS),
        waived_for_a_type in option::of(0..MAX_SPECIFICATIONS),
    ) {
        let input = Input::bytes("test.ifc", model_of(&elements));
        let mut report = rules_of(&rules).check([input]);

        let mut waivers = Vec::new();
        if let Some(index) = waived_whole {
            waivers.push(Waiver::new(format!("S{index}"), "Agreed"));
        }
        if let Some(index) = waived_for_a_type {
            let mut waiver = Waiver::new(format!("S{index}"), "Agreed");
            waiver.types = Some(vec!["A".to_owned()]);
            waivers.push(waiver);
        }
        waive(&mut report, &waivers);

        let model = report.models().next().unwrap();
        prop_assert!(model.error().is_none() && report.invalid().next().is_none());
        assert_partition(model);
        for task in model.tasks() {
            assert_counts(task);
        }
        let titles: BTreeSet<_> = model.tasks().map(Task::title).collect();
        let keys: BTreeSet<_> = model.tasks().map(Task::key).collect();
        prop_assert_eq!(titles.len(), model.tasks().len());
        prop_assert_eq!(keys.len(), model.tasks().len());
        prop_assert!(model.tasks().is_sorted_by(|a, b| a.failure_count() >= b.failure_count()));
    }
}

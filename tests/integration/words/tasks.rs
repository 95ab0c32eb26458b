//! Tasks are instructions that a modeller can follow.

use std::collections::HashSet;

use ids_partof::codes::FailureCode;
use ids_partof::findings::{Cause, Specification, Task};
use ids_partof::{Options, Report};

use super::{DATA, STRUCTURE, WORKSHOP, check_workshop, workshop};
use crate::support::*;

fn tasks(report: &Report) -> Vec<Task<'_>> {
    report.models().next().unwrap().tasks().collect()
}

fn titles(report: &Report) -> Vec<&str> {
    tasks(report).into_iter().map(Task::title).collect()
}

fn account(task: Task) -> String {
    let mut lines = vec![format!("{} {}", task.key(), task.title())];
    for detail in task.details() {
        lines.push(format!("  - {detail}"));
    }
    for instructions in task.instructions() {
        lines.push(format!("  instructions: {instructions}"));
    }
    for help in task.help() {
        lines.push(format!("  help: {help}"));
    }
    let specifications = task.specifications().into_iter();
    let names: Vec<_> = specifications.map(Specification::name).collect();
    lines.push(format!("  for: {}", names.join("; ")));
    let elements: Vec<_> = task.elements().collect();
    lines.push(format!(
        "  {} failures of {elements:?}",
        task.failure_count()
    ));
    if !task.wholes().is_empty() {
        lines.push(format!("  wholes: {:?}", task.wholes()));
    }
    lines.join("\n")
}

/// The keys in this snapshot are in users' BCF files and stored reports, and must not change.
#[test]
fn every_way_to_fail_has_an_instruction() {
    let report = workshop(&[STRUCTURE, DATA]);
    let causes = report.specifications().flat_map(Specification::causes);
    let seen: HashSet<_> = causes.map(Cause::code).collect();
    let unseen = FailureCode::ALL.iter().filter(|code| !seen.contains(code));
    let unseen: Vec<_> = unseen.map(|code| code.name()).collect();
    // The first needs an IDS older than 1.0, and the others are the failures of no element.
    assert_eq!(
        unseen,
        ["entity-prohibited", "nothing-applies", "coverage-low"]
    );

    let accounts: Vec<_> = tasks(&report).into_iter().map(account).collect();
    insta::assert_snapshot!(accounts.join("\n\n"));
}

#[test]
fn a_key_outlasts_new_ids_fewer_elements_and_another_order_of_rules() {
    let keys = |report: &Report| -> HashSet<String> {
        let tasks = tasks(report).into_iter();
        tasks.map(|task| task.key().to_owned()).collect()
    };
    let renumbered = read(WORKSHOP)
        .replace("#11=IFCDOOR(", "#11=IFCCOLUMN(")
        .replace('#', "#10");
    let later = check_workshop(&renumbered, &[DATA, STRUCTURE], &Options::default());
    let earlier = workshop(&[STRUCTURE, DATA]);

    assert_ne!(titles(&later), titles(&earlier));
    assert_eq!(keys(&later), keys(&earlier));
}

#[test]
fn each_misplaced_whole_is_one_task_however_many_there_are() {
    let mut records = String::new();
    for truss in 1..=8 {
        let id = 10 * truss;
        records += &format!("#{id}=IFCELEMENTASSEMBLY(@,'Truss {truss}');");
        records += &format!("#{id}1=IFCBEAM(@);#{id}2=IFCPLATE(@);");
        records += &format!("#{id}3=IFCRELAGGREGATES(@,$,$,#{id},(#{id}1,#{id}2));\n");
    }
    let beams = named_specification(
        "Beams",
        &entity("IFCBEAM"),
        &part_of("", "IFCBUILDINGSTOREY"),
    );
    let plates = named_specification("Plates", &entity("IFCPLATE"), &part_of("", "IFCBUILDING"));
    let report = check(model(&records), &ids(&(beams + &plates)));

    assert_eq!(titles(&report).len(), 8);
    let third = tasks(&report)[2];
    assert_eq!(
        third.title(),
        r#"Put the assembly "Truss 3" in a storey (2 parts)"#
    );
    assert_eq!(
        third.details(),
        [
            r#"Put the assembly "Truss 3" in a storey"#,
            r#"Put the assembly "Truss 3" in a building"#
        ]
    );
}

#[test]
fn the_properties_that_one_pattern_matches_are_corrected_apart() {
    let model = model(
        "#1=IFCDOOR(@);#2=IFCDOOR(@);
         #3=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('?'),$);
         #4=IFCPROPERTYSINGLEVALUE('SmokeRating',$,IFCLABEL('?'),$);
         #5=IFCPROPERTYSET(@,'Door',$,(#3));#6=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#5);
         #7=IFCPROPERTYSET(@,'Door',$,(#4));#8=IFCRELDEFINESBYPROPERTIES(@,$,$,(#2),#7);",
    );
    let rated = property("Door", "pattern=.*Rating", "IFCLABEL", "A");
    assert_eq!(
        titles(&check(model, &rule(&entity("IFCDOOR"), &rated))),
        [
            r#"Set Door.FireRating to "A" on 1 door"#,
            r#"Set Door.SmokeRating to "A" on 1 door"#
        ]
    );
}

#[test]
fn a_detail_says_whom_it_is_for_where_the_rules_differ() {
    let model = model("#1=IFCDOOR(@,'Exit');#2=IFCDOOR(@,'Office');#3=IFCDOOR(@,'Office');");
    let rated = |name: &str, rating: &str| {
        let doors = entity("IFCDOOR") + &attribute("Name", name);
        named_specification(
            name,
            &doors,
            &property("Fire", "Rating", "IFCLABEL", rating),
        )
    };
    let report = check(
        model,
        &ids(&(rated("Exit", "EI90") + &rated("Office", "EI30"))),
    );

    assert_eq!(titles(&report), ["Add Fire with Rating to 3 doors"]);
    assert_eq!(
        tasks(&report)[0].details(),
        [
            r#"Add Rating (IFCLABEL): "EI90" (1 of them, for "Exit")"#,
            r#"Add Rating (IFCLABEL): "EI30" (2 of them, for "Office")"#
        ]
    );
}

//! Over weeks of random deliveries, exactly those failures block that no baseline or waiver names.
//!
//! The oracle is a plain reading of the generated data, and knows nothing of fingerprints.

use std::collections::BTreeSet;

use ids_partof::gate::{Date, Waiver};
use ids_partof::{Input, Options, Report, Status};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use super::{for_walls, stored};
use crate::support::*;

const MODELS: [&str; 2] = ["north.ifc", "south.ifc"];
/// Each is the name of a specification, and of the attribute that it demands.
const RULES: [&str; 2] = ["Name", "Description"];
const WALLS: usize = 3;
const TYPES: usize = 2;
const WEEKS: u8 = 4;

#[derive(Clone, Debug)]
struct Wall {
    /// Whether it meets each of `RULES`.
    meets: [bool; 2],
    wall_type: usize,
}

/// The walls of each model. A wall's position is its GlobalId, in both models alike.
type Delivery = Vec<Vec<Option<Wall>>>;

#[derive(Clone, Debug)]
struct Exception {
    rule: usize,
    model: Option<usize>,
    wall: Option<usize>,
    wall_type: Option<usize>,
    last_week: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Fault {
    model: usize,
    rule: usize,
    /// There is no wall if the fault is that the model has none.
    wall: Option<usize>,
}

fn any_delivery() -> impl Strategy<Value = Delivery> {
    let wall = (any::<[bool; 2]>(), 0..TYPES);
    let wall = wall.prop_map(|(meets, wall_type)| Wall { meets, wall_type });
    vec(vec(option::weighted(0.6, wall), WALLS), MODELS.len())
}

prop_compose! {
    fn any_exception()(
        rule in 0..RULES.len(),
        model in option::of(0..MODELS.len()),
        wall in option::of(0..WALLS),
        wall_type in option::weighted(0.3, 0..TYPES),
        last_week in option::weighted(0.7, 0..WEEKS),
    ) -> Exception {
        Exception { rule, model, wall, wall_type, last_week }
    }
}

fn day_of(week: u8) -> Date {
    Date::new(2027, 3, 1 + 7 * week).unwrap()
}

impl Exception {
    fn covers(&self, fault: Fault, delivery: &Delivery, week: u8) -> bool {
        let wall = fault.wall.and_then(|at| delivery[fault.model][at].as_ref());
        let names_all = self.wall.is_none() && self.wall_type.is_none();
        let names_wall = self.wall.is_some() && self.wall == fault.wall;
        let names_type = wall.is_some_and(|wall| self.wall_type == Some(wall.wall_type));
        self.rule == fault.rule
            && self.model.is_none_or(|model| model == fault.model)
            && self.last_week.is_none_or(|last| week <= last)
            && (names_all || names_wall || names_type)
    }

    fn as_waiver(&self) -> Waiver {
        let mut waiver = Waiver::new(RULES[self.rule], "Agreed");
        waiver.models = self.model.map(|model| vec![MODELS[model].to_owned()]);
        waiver.global_ids = self.wall.map(|wall| vec![wall.to_string()]);
        waiver.types = self.wall_type.map(|index| vec![format!("Type {index}")]);
        waiver.until = self.last_week.map(day_of);
        waiver
    }
}

fn faults_of(delivery: &Delivery) -> BTreeSet<Fault> {
    let mut faults = BTreeSet::new();
    for (model, walls) in delivery.iter().enumerate() {
        for rule in 0..RULES.len() {
            let fault = |wall| Fault { model, rule, wall };
            if walls.iter().all(Option::is_none) {
                faults.insert(fault(None));
            }
            for (position, wall) in walls.iter().enumerate() {
                if wall.as_ref().is_some_and(|wall| !wall.meets[rule]) {
                    faults.insert(fault(Some(position)));
                }
            }
        }
    }
    faults
}

fn as_ifc(walls: &[Option<Wall>]) -> String {
    let mut records = String::new();
    for index in 0..TYPES {
        records += &format!("#1{index}=IFCWALLTYPE(@,'Type {index}');");
    }
    for (position, wall) in walls.iter().enumerate() {
        let Some(Wall { meets, wall_type }) = wall else {
            continue;
        };
        let [name, description] = meets.map(|is_set| if is_set { "'Set'" } else { "$" });
        records += &format!("#2{position}=IFCWALL('{position}',$,{name},{description});");
        records +=
            &format!("#3{position}=IFCRELDEFINESBYTYPE(@,$,$,(#2{position}),#1{wall_type});");
    }
    model(&records)
}

fn run_week(delivery: &Delivery, exceptions: &[Exception], week: u8) -> Report {
    let specifications = RULES.map(|name| for_walls(name, &attribute(name, "")));
    let rules = rules(&ids(&specifications.concat()), &Options::default());
    let models = MODELS.iter().zip(delivery);
    let mut report = rules.check(models.map(|(name, walls)| Input::bytes(*name, as_ifc(walls))));
    let waivers: Vec<_> = exceptions.iter().map(Exception::as_waiver).collect();
    report.waive(&waivers, day_of(week));
    report
}

fn blocking(report: &Report) -> BTreeSet<Fault> {
    let mut faults = BTreeSet::new();
    for (model, findings) in report.models().enumerate() {
        for (rule, specification) in findings.specifications().enumerate() {
            let fault = |wall| Fault { model, rule, wall };
            if specification.lacks_elements() && specification.blocking_count() > 0 {
                faults.insert(fault(None));
            }
            for failure in specification.failures().filter(|each| each.is_blocking()) {
                let position = failure.element().global_id().unwrap().parse().unwrap();
                faults.insert(fault(Some(position)));
            }
        }
    }
    faults
}

fn unwaived(delivery: &Delivery, exceptions: &[Exception], week: u8) -> BTreeSet<Fault> {
    let is_waived = |fault| exceptions.iter().any(|it| it.covers(fault, delivery, week));
    let mut faults = faults_of(delivery);
    faults.retain(|&fault| !is_waived(fault));
    faults
}

proptest! {
    #![proptest_config(seeded(64))]

    /// Each week's report becomes the next week's baseline whether it passes or not, which is more
    /// than `--update-baseline` allows.
    #[test]
    fn only_what_a_baseline_or_a_waiver_names_is_accepted(
        deliveries in vec(any_delivery(), WEEKS as usize),
        exceptions in vec(any_exception(), 0..4),
    ) {
        let mut baseline = stored(&run_week(&deliveries[0], &exceptions, 0));
        let mut known = unwaived(&deliveries[0], &exceptions, 0);
        for (delivery, week) in deliveries.iter().zip(0..).skip(1) {
            let mut report = run_week(delivery, &exceptions, week);
            report.compare(&baseline).unwrap();

            let open = unwaived(delivery, &exceptions, week);
            let expected = &open - &known;
            prop_assert_eq!(report.status() == Status::Pass, expected.is_empty());
            prop_assert_eq!(blocking(&report), expected);

            baseline = stored(&report);
            known = open;
        }
    }

    /// The delivery never changes, and the baseline is updated whenever the run passes.
    #[test]
    fn the_failure_of_an_expired_waiver_comes_back(
        delivery in any_delivery(),
        exceptions in vec(any_exception(), 1..4),
    ) {
        let mut baseline = stored(&run_week(&delivery, &exceptions, 0));
        let never_waived = unwaived(&delivery, &exceptions, 0);
        for week in 0..=WEEKS {
            let mut report = run_week(&delivery, &exceptions, week);
            report.compare(&baseline).unwrap();

            let no_longer_waived = &unwaived(&delivery, &exceptions, week) - &never_waived;
            prop_assert_eq!(blocking(&report), no_longer_waived);

            if report.status() == Status::Pass {
                baseline.ensure_replaceable_by(&report).unwrap();
                baseline = stored(&report);
            }
        }
    }
}

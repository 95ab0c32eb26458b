//! Holds verdicts, codes, paths and advice to a plain walk up from each element, on random graphs with cycles.

use std::collections::{BTreeMap, BTreeSet};

use ids_partof::Containment;
use proptest::prelude::*;

use crate::support::*;

const RELATIONS: [&str; 7] = [
    "IFCRELAGGREGATES",
    "IFCRELASSIGNSTOGROUP",
    CONTAINED,
    "IFCRELNESTS",
    "IFCRELVOIDSELEMENT",
    "IFCRELFILLSELEMENT",
    "IFCRELREFERENCEDINSPATIALSTRUCTURE",
];
const AGGREGATES: usize = 0;
const CONTAINS: usize = 2;
const REFERENCES: usize = 6;
const HOSTING: [usize; 4] = [0, 3, 4, 5];
const ALLOWED: [&[usize]; 8] = [
    &[0, 1, 2, 3, 4, 5],
    &[0],
    &[1],
    &[2],
    &[2],
    &[3],
    &[4, 5],
    &[5],
];

/// The facet asks for an IFCSLAB of type ROOF.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Matching,
    OtherType,
    Subclass,
    Other,
}

#[derive(Clone, Debug)]
struct Graph {
    kinds: Vec<Kind>,
    /// Part, relation, whole.
    edges: Vec<(usize, usize, usize)>,
}

/// A node, and whether it was reached as a whole rather than as a host.
type State = (usize, bool);

#[derive(Clone, Copy)]
struct Walk<'a> {
    graph: &'a Graph,
    allowed: &'a [usize],
    containment: Containment,
}

impl Graph {
    fn to_model(&self) -> String {
        let nodes = self
            .kinds
            .iter()
            .enumerate()
            .map(|(node, kind)| match kind {
                Kind::Matching => format!("#{node}=IFCSLAB(@,$,$,$,$,$,$,.ROOF.);\n"),
                Kind::OtherType => format!("#{node}=IFCSLAB(@,$,$,$,$,$,$,.FLOOR.);\n"),
                Kind::Subclass => format!("#{node}=IFCSLABSTANDARDCASE(@,$,$,$,$,$,$,.ROOF.);\n"),
                Kind::Other => format!("#{node}=IFCBEAM(@,$,$,$,$,$,$,$);\n"),
            });
        let edges = self
            .edges
            .iter()
            .zip(100..)
            .map(|(&(part, relation, whole), id)| {
                let ends = match relation {
                    0 | 3 => format!("#{whole},(#{part})"),
                    1 => format!("(#{part}),$,#{whole}"),
                    2 | 6 => format!("(#{part}),#{whole}"),
                    _ => format!("#{whole},#{part}"),
                };
                format!("#{id}={}(@,$,$,{ends});\n", RELATIONS[relation])
            });
        model(&nodes.chain(edges).collect::<String>())
    }

    fn up(&self, node: usize, relations: &[usize]) -> Vec<(usize, usize)> {
        self.edges
            .iter()
            .filter(|edge| edge.0 == node && relations.contains(&edge.1))
            .map(|edge| (edge.1, edge.2))
            .collect()
    }

    /// How many hosts up the nearest container is.
    fn host_distance(&self, node: usize) -> Option<usize> {
        let mut level = BTreeSet::from([node]);
        (0..self.kinds.len()).find(|_| {
            let is_found = level
                .iter()
                .any(|&node| !self.up(node, &[CONTAINS]).is_empty());
            level = level
                .iter()
                .flat_map(|&node| self.up(node, &HOSTING))
                .map(|(_, host)| host)
                .collect();
            is_found
        })
    }
}

impl Walk<'_> {
    fn steps(self, (node, is_whole): State) -> Vec<(usize, State)> {
        let containment = if self.allowed == [CONTAINS] {
            self.containment
        } else {
            Containment::Strict
        };
        let mut upward = self.graph.up(node, self.allowed);
        if containment == Containment::Spatial && is_whole {
            upward.extend(self.graph.up(node, &[AGGREGATES]));
        }
        let is_nearest = |&(_, host): &(usize, usize)| {
            self.graph
                .host_distance(host)
                .is_some_and(|steps| Some(steps + 1) == self.graph.host_distance(node))
        };
        let hosts = self
            .graph
            .up(node, &HOSTING)
            .into_iter()
            .filter(|_| containment != Containment::Strict)
            .filter(is_nearest);
        let wholes = upward
            .into_iter()
            .map(|(relation, whole)| (relation, (whole, true)));
        wholes
            .chain(hosts.map(|(relation, host)| (relation, (host, false))))
            .collect()
    }

    /// The distance of every whole other than the start itself.
    fn wholes(self, start: State) -> BTreeMap<usize, usize> {
        let (mut level, mut found) = (BTreeSet::from([start]), BTreeMap::new());
        for distance in 1..=2 * self.graph.kinds.len() {
            level = level
                .iter()
                .flat_map(|&state| self.steps(state))
                .map(|(_, state)| state)
                .collect();
            for &(whole, _) in level
                .iter()
                .filter(|&&(node, is_whole)| is_whole && node != start.0)
            {
                found.entry(whole).or_insert(distance);
            }
        }
        found
    }

    /// The distance and id of the nearest such whole, with ties to the lowest id.
    fn nearest(self, element: usize, test: impl Fn(usize) -> bool) -> Option<(usize, usize)> {
        self.wholes((element, false))
            .into_iter()
            .filter(|&(whole, _)| test(whole))
            .map(|(whole, distance)| (distance, whole))
            .min()
    }

    fn nearest_of(self, element: usize, kind: Kind) -> Option<(usize, usize)> {
        self.nearest(element, |whole| self.graph.kinds[whole] == kind)
    }

    /// The code, and the length and end of the path.
    fn failure(
        self,
        element: usize,
        is_prohibited: bool,
    ) -> Option<(&'static str, Option<(usize, usize)>)> {
        let matching = self.nearest_of(element, Kind::Matching);
        if is_prohibited || matching.is_some() {
            return (is_prohibited && matching.is_some())
                .then_some(("partof-prohibited", matching));
        }
        let referenced = self
            .graph
            .up(element, &[REFERENCES])
            .into_iter()
            .map(|(_, whole)| (1, whole));
        let chain_end = self.nearest(element, |whole| self.wholes((whole, true)).is_empty());
        let misses = [
            (
                "partof-predefined-type",
                self.nearest_of(element, Kind::OtherType),
            ),
            ("partof-subclass", self.nearest_of(element, Kind::Subclass)),
            (
                "partof-other-relation",
                Self {
                    allowed: ALLOWED[0],
                    ..self
                }
                .nearest_of(element, Kind::Matching),
            ),
            (
                "partof-referenced-only",
                referenced
                    .filter(|&(_, whole)| {
                        whole != element && self.graph.kinds[whole] == Kind::Matching
                    })
                    .min(),
            ),
            (
                "partof-other-whole",
                chain_end.or(self.nearest(element, |_| true)),
            ),
        ];
        misses
            .into_iter()
            .find(|miss| miss.1.is_some())
            .or(Some(("partof-no-whole", None)))
    }
}

fn graphs() -> impl Strategy<Value = Graph> {
    let kind = prop::sample::select(
        &[
            Kind::Matching,
            Kind::Matching,
            Kind::OtherType,
            Kind::Subclass,
            Kind::Other,
            Kind::Other,
            Kind::Other,
        ][..],
    );
    let relation = prop::sample::select(&[0, 0, 0, 1, 2, 2, 2, 3, 4, 5, 6][..]);
    (
        prop::collection::vec(kind, 2..10),
        prop::collection::vec((0..90usize, relation, 0..90usize), 0..20),
    )
        .prop_map(|(kinds, edges)| Graph {
            edges: edges
                .into_iter()
                .map(|(part, relation, whole)| (part % kinds.len(), relation, whole % kinds.len()))
                .collect(),
            kinds,
        })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_search_agrees_with_a_plain_walk(
        graph in graphs(),
        allowed in prop::sample::select(&ALLOWED[..]),
        containment in prop::sample::select(Containment::ALL),
        is_prohibited in prop::bool::weighted(0.3),
    ) {
        let relation = if allowed.len() == 6 { String::new() } else { allowed.iter().map(|&kind| RELATIONS[kind]).collect::<Vec<_>>().join(" ") };
        let facet = part_of(&relation, "IFCSLAB/ROOF");
        let everything = entity("enumeration=IFCSLAB;enumeration=IFCSLABSTANDARDCASE;enumeration=IFCBEAM");
        let ids = rule(&everything, &if is_prohibited { prohibited(&facet) } else { facet });
        let found = verdict(&check_with(graph.to_model(), &ids, &options(|options| options.containment = containment)));

        let walk = Walk { graph: &graph, allowed, containment };
        let expected: Vec<_> = (0..graph.kinds.len()).filter_map(|element| Some((element, walk.failure(element, is_prohibited)?))).collect();
        let id = |value: &serde_json::Value| value["id"].as_u64().map(|id| id as usize);
        let reported = items(&found["failures"]).iter().map(|failure| {
            (id(failure).unwrap(), (failure["code"].as_str().unwrap(), id(&failure["whole"]).map(|whole| (items(&failure["path"]).len(), whole))))
        });
        prop_assert_eq!(reported.collect::<Vec<_>>(), expected);

        for failure in items(&found["failures"]) {
            let element = id(failure).unwrap();
            let mut part = element;
            for step in items(&failure["path"]) {
                let relation = RELATIONS.iter().position(|&name| step["relation"] == name).unwrap();
                prop_assert!(graph.edges.contains(&(part, relation, id(step).unwrap())), "{} is not in the model", step);
                part = id(step).unwrap();
            }
            prop_assert_eq!(part, id(&failure["whole"]).unwrap_or(element));

            let help = found["causes"][failure["cause"].as_u64().unwrap() as usize]["help"].as_str().unwrap_or_default();
            for &containment in Containment::ALL.iter().filter(|reading| help.contains(&format!("--containment {}", reading.name()))) {
                prop_assert_eq!(Walk { containment, ..walk }.failure(element, is_prohibited), None, "{}", help);
            }
            prop_assert!(!help.contains("--subtypes") || walk.nearest_of(element, Kind::Subclass).is_some(), "{}", help);
        }
    }
}

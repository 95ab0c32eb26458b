use std::io::{self, Write};

use foldhash::HashSet;

use super::diagram::{Arrow, Diagram, Node};
use super::{ViewFormat, lookup};
use crate::check::{Engine, Examination, record};
use crate::findings::Status;
use crate::findings::cause::CauseData;
use crate::findings::element::Elements;
use crate::findings::element_set::ElementSet;
use crate::findings::found::Path;
use crate::ids::{Cardinality, Document, Facet, Specification};
use crate::model::{Edge, Instance, Model};
use crate::report::words;
use crate::schema::Relation;
use crate::{Error, Input, Rules};

/// The most direct parts that text and diagrams show. JSON has them all.
pub(super) const MAX_PARTS: usize = 20;

/// Everything that one element is part of, its direct parts, and what each specification makes of it.
pub struct Explanation {
    pub(super) header: crate::findings::model::Header,
    pub(super) elements: Elements,
    element: Instance,

    /// The tree of wholes, depth first.
    pub(super) wholes: Vec<Branch>,
    pub(super) parts: Vec<(Relation, Instance)>,
    pub(super) judgements: Vec<Judgement>,
}

pub(super) struct Branch {
    /// 1 for a direct whole.
    pub depth: usize,
    pub part: Instance,
    pub relation: Relation,
    pub whole: Instance,
    /// Whether the whole stands earlier in the tree, where its own wholes are.
    pub is_repeat: bool,
}

pub(super) struct Judgement {
    pub name: String,
    /// `None` if the specification does not apply.
    pub status: Option<Status>,
    pub faults: Vec<Error>,
    pub reasons: Vec<Reason>,
}

pub(super) struct Reason {
    pub is_met: bool,
    /// What the facet asks: "must be contained in an IfcBuildingStorey".
    pub demand: String,
    pub statement: String,
    /// Only of a failure.
    pub code: Option<&'static str>,
    pub help: Option<String>,
    pub path: Path,
}

impl Rules {
    /// Explains the element with this GlobalId, `#id` or name. The rules may be loaded from no file at all.
    ///
    /// # Errors
    /// If a file could not be read, or `element` fits no element or several.
    pub fn explain(&self, model: Input, element: &str) -> Result<Explanation, Error> {
        let documents = self
            .files
            .iter()
            .map(|file| file.as_ref().map_err(Error::clone))
            .collect::<Result<Vec<_>, _>>()?;
        let model = self.load_model(model)?;
        let element = lookup::find(&model, element)?;
        let engine = Engine::new(&model, &self.options);
        let specifications = documents.iter().flat_map(|document| {
            document
                .specifications
                .iter()
                .map(move |specification| (document, specification))
        });
        let examined: Vec<_> = specifications
            .map(|(document, specification)| {
                (
                    document,
                    specification,
                    self.is_valid(specification)
                        .then(|| engine.examine(specification, element)),
                )
            })
            .collect();
        let edges = model
            .graph
            .node(element)
            .into_iter()
            .flat_map(|node| model.graph.down(node));
        let mut parts: Vec<_> = edges
            .map(|edge| (edge.relation, model.graph.instance(edge.part)))
            .collect();
        parts.sort();
        parts.dedup();
        let wholes = tree_of_wholes(&model, element);
        let mut named = ElementSet::default();
        named.insert(element.into());
        named.extend(wholes.iter().map(|branch| branch.whole.into()));
        named.extend(parts.iter().map(|&(_, part)| part.into()));
        for (.., examination) in &examined {
            match examination {
                Some(Examination::NotApplicable(_, cause)) => cause.add_wholes_to(&mut named),
                Some(Examination::Applicable(findings)) => findings
                    .iter()
                    .for_each(|(_, cause)| cause.add_wholes_to(&mut named)),
                None => {}
            }
        }
        let elements = record::elements(&model, &engine.storeys(), named);
        let judgements = examined
            .into_iter()
            .map(|(document, specification, examination)| {
                self.judge(
                    examination,
                    model.schema,
                    elements.get(element.into()),
                    document,
                    specification,
                )
            })
            .collect();
        Ok(Explanation {
            header: record::header(&model),
            elements,
            element,
            wholes,
            parts,
            judgements,
        })
    }

    fn judge(
        &self,
        examination: Option<Examination>,
        schema: &crate::schema::Schema,
        element: crate::findings::Element,
        document: &Document,
        specification: &Specification,
    ) -> Judgement {
        let faults: Vec<_> =
            crate::findings::check::errors_of(document, specification, self.options.lenient)
                .collect();
        let reason = |facet: &Facet,
                      demand: String,
                      is_met: bool,
                      is_failure: bool,
                      cause: &CauseData| Reason {
            is_met,
            demand,
            statement: words::statement(element, Some(facet), cause.code, &cause.found[0]).sentence,
            code: is_failure.then(|| cause.code.name()),
            help: words::cause_help(schema, element.elements, facet, cause).filter(|_| !is_met),
            path: cause.found[0]
                .whole()
                .map(|found| found.path.clone())
                .unwrap_or_default(),
        };
        let wording = words::wording(schema, specification);
        let (status, reasons) = match examination {
            None => (Some(Status::Error), Vec::new()),
            Some(Examination::NotApplicable(index, cause)) => {
                let facet = &specification.applicability[index];
                (
                    None,
                    vec![reason(
                        facet,
                        format!("applies only to what {}", words::clause(schema, facet)),
                        false,
                        false,
                        &cause,
                    )],
                )
            }
            Some(Examination::Applicable(_))
                if specification.cardinality == Cardinality::Prohibited =>
            {
                let (demand, statement) = (
                    format!("there must be no {}", wording.subject),
                    "it is one".to_owned(),
                );
                let code = Some(crate::codes::FailureCode::ElementProhibited.name());
                (
                    Some(Status::Fail),
                    vec![Reason {
                        is_met: false,
                        demand,
                        statement,
                        code,
                        help: None,
                        path: Path::default(),
                    }],
                )
            }
            Some(Examination::Applicable(findings)) => {
                let reasons = findings.iter().zip(&specification.requirements).enumerate();
                let reasons = reasons.map(|(index, ((is_met, cause), requirement))| {
                    reason(
                        &requirement.facet,
                        words::demand(
                            requirement.cardinality,
                            &wording.requirements[index].predicate,
                        ),
                        *is_met,
                        !is_met,
                        cause,
                    )
                });
                (
                    Some(if findings.iter().all(|finding| finding.0) {
                        Status::Pass
                    } else {
                        Status::Fail
                    }),
                    reasons.collect(),
                )
            }
        };
        Judgement {
            name: specification.name.clone(),
            status,
            faults,
            reasons,
        }
    }
}

fn tree_of_wholes(model: &Model, element: Instance) -> Vec<Branch> {
    let graph = &model.graph;
    let above = |node, depth: usize| {
        let mut edges: Vec<(usize, Edge)> = graph.up(node).map(|edge| (depth, edge)).collect();
        edges.sort_by_key(|(_, edge)| std::cmp::Reverse((edge.relation, edge.whole)));
        edges.dedup();
        edges
    };
    let (mut branches, mut seen) = (Vec::new(), HashSet::from_iter(graph.node(element)));
    let mut stack = graph
        .node(element)
        .map(|node| above(node, 1))
        .unwrap_or_default();
    while let Some((
        depth,
        Edge {
            part,
            whole,
            relation,
        },
    )) = stack.pop()
    {
        let is_followed = relation != Relation::Referenced;
        let is_repeat = is_followed && !seen.insert(whole);
        branches.push(Branch {
            depth,
            part: graph.instance(part),
            relation,
            whole: graph.instance(whole),
            is_repeat,
        });
        if is_followed && !is_repeat {
            stack.extend(above(whole, depth + 1));
        }
    }
    branches
}

impl Explanation {
    /// `Fail` if the element fails a specification, and `Error` if one is invalid.
    pub fn status(&self) -> Status {
        self.judgements
            .iter()
            .filter_map(|judgement| judgement.status)
            .max()
            .unwrap_or(Status::Pass)
    }

    /// Writes the explanation.
    pub fn write(&self, format: ViewFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ViewFormat::Text | ViewFormat::ColouredText => {
                self.write_text(&mut out, format == ViewFormat::ColouredText)
            }
            ViewFormat::Json => self.write_json(&mut out),
            ViewFormat::Dot => self.diagram().write_dot(&mut out),
            ViewFormat::Mermaid => self.diagram().write_mermaid(&mut out),
        }?;
        out.flush()
    }

    pub(super) fn element(&self) -> crate::findings::Element<'_> {
        self.named(self.element)
    }

    pub(super) fn named(&self, instance: Instance) -> crate::findings::Element<'_> {
        self.elements.get(instance.into())
    }

    pub(super) fn steps<'a>(
        &'a self,
        path: &'a Path,
    ) -> impl ExactSizeIterator<Item = crate::findings::Step<'a>> {
        path.steps.iter().map(|step| crate::findings::Step {
            relation: step.relation,
            whole: self.elements.get(step.whole),
        })
    }

    fn diagram(&self) -> Diagram {
        let id = |instance| format!("e{}", self.named(instance).id());
        let upward = self
            .wholes
            .iter()
            .map(|branch| (branch.part, branch.relation, branch.whole));
        let downward = self
            .parts
            .iter()
            .take(MAX_PARTS)
            .map(|&(relation, part)| (part, relation, self.element));
        let (mut diagram, mut drawn) = (Diagram::default(), HashSet::default());
        let edges: Vec<_> = upward
            .chain(downward)
            .filter(|&edge| drawn.insert(edge))
            .collect();
        let mut instances: Vec<_> = edges
            .iter()
            .flat_map(|&(part, _, whole)| [part, whole])
            .chain([self.element])
            .collect();
        instances.sort();
        instances.dedup();
        diagram.nodes.extend(instances.into_iter().map(|instance| {
            let element = self.named(instance);
            let name = element.name().map(|name| words::clipped(&name, 60));
            let lines = [format!("{} #{}", element.class(), element.id())]
                .into_iter()
                .chain(name)
                .collect();
            Node {
                id: id(instance),
                lines,
                is_highlighted: instance == self.element,
            }
        }));
        diagram
            .arrows
            .extend(edges.into_iter().map(|(part, relation, whole)| Arrow {
                part: id(part),
                whole: id(whole),
                label: words::relation(relation).to_owned(),
                is_dashed: relation == Relation::Referenced,
            }));
        if self.parts.len() > MAX_PARTS {
            let lines = vec![words::counted(
                self.parts.len() - MAX_PARTS,
                "more part",
                "more parts",
            )];
            diagram.nodes.push(Node {
                id: "more".to_owned(),
                lines,
                is_highlighted: false,
            });
            diagram.arrows.push(Arrow {
                part: "more".to_owned(),
                whole: id(self.element),
                label: "part of".to_owned(),
                is_dashed: true,
            });
        }
        diagram
    }
}

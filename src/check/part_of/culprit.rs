//! Finds the whole whose place, rather than the element's own, is what fails it.

use super::walk::Walk;
use crate::codes::FailureCode;
use crate::findings::element_set::ElementId;
use crate::findings::found::{FoundWhole, Path};
use crate::ids::PartOfFacet;
use crate::model::{Instance, Model};
use crate::schema::{Class, Place, Relations};

/// How far up its hosts an element is followed.
const MAX_HOSTS: usize = 32;

/// What a class can be to the elements that are part of it.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Place(Place),
    Assembly,
    Group,
    /// Any other element, such as a wall with a door in it.
    Host,
}

impl Role {
    fn of(class: Option<&Class>) -> Self {
        match class {
            Some(class) if let Some(place) = Place::of(class) => Self::Place(place),
            Some(class) if class.is_a("IfcElementAssembly") => Self::Assembly,
            Some(class) if class.is_a("IfcGroup") => Self::Group,
            _ => Self::Host,
        }
    }
}

pub struct Culprits<'m> {
    model: &'m Model,
    walk: Walk,
    /// The role of each population.
    roles: Vec<Role>,
    /// The outermost kind of place that the facet asks for, if it asks for any.
    sought_place: Option<Place>,
}

impl<'m> Culprits<'m> {
    pub fn new(model: &'m Model, facet: &PartOfFacet, walk: Walk) -> Self {
        let sought_place = match &facet.whole {
            Some(whole) => {
                let classes = whole.classes(model.schema, true).into_iter();
                classes.filter_map(Place::of).min()
            }
            None => Some(Place::Project),
        };
        let populations = model.populations.iter();
        Self {
            model,
            walk,
            roles: populations
                .map(|population| Role::of(population.class))
                .collect(),
            sought_place,
        }
    }

    /// The whole to change, so that all its parts that fail in this way pass.
    pub fn of(&self, code: FailureCode, found: &FoundWhole) -> Option<ElementId> {
        if code == FailureCode::PartOfPredefinedType {
            Some(found.whole)
        } else if code == FailureCode::PartOfProhibited {
            let wholes = self.movable_wholes(&found.path);
            wholes.take_while(|&whole| whole != found.whole).last()
        } else if code != FailureCode::PartOfOtherWhole {
            None
        } else if self.is_stranded_place(found.whole) {
            Some(found.whole)
        } else {
            self.misplaced_whole(&found.path)
        }
    }

    /// Where an element takes its host's container, the host that would need one.
    pub fn top_host(&self, element: Instance) -> Option<Instance> {
        if !self.walk.goes_through_hosts() {
            return None;
        }
        let graph = &self.model.graph;
        let mut node = graph.node(element)?;
        let mut top = None;
        for _ in 0..MAX_HOSTS {
            let Some(edge) = graph
                .up(node)
                .find(|edge| Relations::HOSTING.contains(edge.relation))
            else {
                break;
            };
            let host = graph.instance(edge.whole);
            if host == element || matches!(self.role(host.into()), Role::Place(_)) {
                break;
            }
            node = edge.whole;
            top = Some(host);
        }
        top
    }

    /// Whether this place is in nothing, and belongs in a place of the kind that is sought. So a
    /// storey is to be put in a building, and never a building in a storey.
    fn is_stranded_place(&self, end: ElementId) -> bool {
        let graph = &self.model.graph;
        let Role::Place(place) = self.role(end) else {
            return false;
        };
        let has_no_whole = |node| graph.up(node).next().is_none();
        self.sought_place.is_some_and(|sought| sought < place)
            && self.walk.follows_aggregation()
            && graph.node(end.into()).is_some_and(has_no_whole)
    }

    fn misplaced_whole(&self, path: &Path) -> Option<ElementId> {
        let top = self.movable_wholes(path).last()?;
        let is_to_blame = match self.role(top) {
            Role::Assembly => true,
            // A system is in no storey, but may well belong in a larger system.
            Role::Group => self.sought_place.is_none(),
            // A wall belongs on a storey, but a roof with skylights is no misplaced part of a wall.
            Role::Host => self.sought_place.is_some(),
            Role::Place(_) => false,
        };
        is_to_blame.then_some(top)
    }

    /// The wholes of a path up to its first place.
    fn movable_wholes(&self, path: &Path) -> impl Iterator<Item = ElementId> {
        let wholes = path.steps.iter().map(|step| step.whole);
        wholes.take_while(|&whole| !matches!(self.role(whole), Role::Place(_)))
    }

    fn role(&self, element: ElementId) -> Role {
        self.roles[self.model.element(element.into()).population_number()]
    }
}

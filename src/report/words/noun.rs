//! Classes as a modeller says them: `14 doors`, and not `14 IfcDoor`.

use crate::findings::Element;
use crate::phrase::{joined, label, number};

/// Elements of more classes than this are just "elements".
const MAX_NOUNS: usize = 2;

/// The class that stands for this one. A standard case differs from its parent only in how its
/// geometry is written, which the exporter decides.
pub fn family(class: &str) -> &str {
    if class == "IfcOpeningStandardCase" {
        return "IfcOpeningElement";
    }
    let parent = class.strip_suffix("StandardCase");
    parent
        .or(class.strip_suffix("ElementedCase"))
        .unwrap_or(class)
}

/// `14 doors`, `20 doors and windows`, or `90 elements` where the classes are many.
pub fn counted_elements<'a>(count: usize, classes: impl Iterator<Item = &'a str>) -> String {
    let mut families = Vec::new();
    for family in classes.map(family) {
        if !families.contains(&family) {
            families.push(family);
        }
        if families.len() > MAX_NOUNS {
            return format!("{} elements", number(count));
        }
    }
    let noun = if count == 1 { singular } else { plural };
    let nouns: Vec<_> = families.into_iter().map(noun).collect();
    format!("{} {}", number(count), joined(&nouns, "and"))
}

/// `the assembly "Truss 3"`
pub fn the(element: Element) -> String {
    let noun = singular(family(element.class()));
    format!("the {noun} {}", super::name_or_id(element))
}

/// `a storey`, `an assembly`
pub fn indefinite(class: &str) -> String {
    let noun = singular(class);
    let begins_with_vowel = noun.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']);
    let article = if begins_with_vowel { "an" } else { "a" };
    format!("{article} {noun}")
}

fn singular(class: &str) -> String {
    let name = match class {
        "IfcBuildingStorey" => "Storey",
        "IfcElementAssembly" => "Assembly",
        "IfcOpeningElement" => "Opening",
        "IfcFurniture" => "FurnitureItem",
        _ => match class.strip_prefix("Ifc") {
            Some(name) => name,
            // A class that no schema has is in upper case, and its words cannot be told apart.
            None => return format!("{} element", label(class)),
        },
    };
    let mut noun = String::new();
    for letter in name.chars() {
        if letter.is_ascii_uppercase() && !noun.is_empty() {
            noun.push(' ');
        }
        noun.push(letter.to_ascii_lowercase());
    }
    noun
}

fn plural(class: &str) -> String {
    let noun = singular(class);
    if let Some(stem) = noun.strip_suffix('y')
        && !stem.ends_with(['a', 'e', 'o', 'u'])
    {
        return format!("{stem}ies");
    }
    if noun.ends_with("ies") {
        return noun;
    }
    let hisses = noun.ends_with(['s', 'x']) || noun.ends_with("ch") || noun.ends_with("sh");
    noun + if hisses { "es" } else { "s" }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn two(classes: &[&str]) -> String {
        counted_elements(2, classes.iter().copied())
    }

    #[test]
    fn classes_become_english_plurals() {
        assert_eq!(two(&["IfcStairFlight"]), "2 stair flights");
        assert_eq!(two(&["IfcBuildingStorey"]), "2 storeys");
        assert_eq!(two(&["IfcElementAssembly"]), "2 assemblies");
        assert_eq!(two(&["IfcJunctionBox"]), "2 junction boxes");
        assert_eq!(two(&["IFCTELEPORTER"]), "2 IFCTELEPORTER elements");
    }

    #[test]
    fn a_few_classes_are_named_and_many_are_not() {
        assert_eq!(two(&["IfcWall", "IfcWallStandardCase"]), "2 walls");
        assert_eq!(two(&["IfcDoor", "IfcWindow"]), "2 doors and windows");
        assert_eq!(two(&["IfcDoor", "IfcWindow", "IfcWall"]), "2 elements");
    }
}

//! Writes the tables in `src/schema/tables` from buildingSMART's EXPRESS schemas.
//!
//! `cargo run --example generate-schema -- <folder with the three .exp files>`
//!
//! A statement that is not understood is an error, since passing over one would shift the
//! attributes of every record of a class.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use anyhow::{Context, Result, bail, ensure};
use regex::{Captures, Regex};

/// The name of each EXPRESS file, and of its table.
const SCHEMAS: [(&str, &str); 3] = [
    ("IFC2X3_TC1", "ifc2x3"),
    ("IFC4_ADD2_TC1", "ifc4"),
    ("IFC4X3_ADD2", "ifc4x3"),
];

/// A type as it is used, such as `LIST [1:?] OF UNIQUE IfcLabel` or `STRING(22) FIXED`.
const TYPE_USE: &str = concat!(
    r"(?<aggregate>(?:SET|LIST|ARRAY|BAG) ?(?:\[[^\[\]]*\])? ?OF (?:UNIQUE )?)*",
    r"(?<base>\w+)(?: ?\(\d+\))?(?: FIXED)?",
);

static COMMENT: LazyLock<Regex> = LazyLock::new(|| regex(r"(?s)\(\*.*?\*\)"));
static DEFINED_TYPE: LazyLock<Regex> =
    LazyLock::new(|| regex(&format!(r"^TYPE (?<name>\w+) = {TYPE_USE}$")));
static LISTING_TYPE: LazyLock<Regex> = LazyLock::new(|| {
    regex(r"^TYPE (?<name>\w+) = (?<kind>ENUMERATION OF|SELECT) ?\((?<items>[\w, ]+)\)$")
});
static ENTITY: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"^ENTITY (?<name>\w+)(?<abstract> ABSTRACT)?",
        r"(?: SUPERTYPE(?: OF ?\( ?ONEOF ?\([\w, ]+\) ?\))?)?",
        r"(?: SUBTYPE OF ?\((?<parent>\w+)\))?$",
    ))
});
static EXPLICIT: LazyLock<Regex> =
    LazyLock::new(|| regex(&format!(r"^(?<name>\w+) ?: (?:OPTIONAL )?{TYPE_USE}$")));
static DERIVED: LazyLock<Regex> =
    LazyLock::new(|| regex(&format!(r"^(?<name>[\w\\.]+) ?: {TYPE_USE} ?:=")));
static INVERSE: LazyLock<Regex> =
    LazyLock::new(|| regex(&format!(r"^(?<name>\w+) ?: {TYPE_USE} FOR \w+$")));

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the patterns above are valid")
}

struct Entity {
    name: String,
    /// The parent's name, which is empty for a root.
    parent: String,
    is_abstract: bool,
    /// `Name:Type` for an explicit attribute, `=Name` for a derived one and `<Name` for an inverse.
    attributes: Vec<String>,
}

#[derive(Clone, Copy)]
enum Section {
    Explicit,
    Derived,
    Inverse,
    Constraints,
}

fn main() -> Result<()> {
    let folder = std::env::args_os().nth(1).map(PathBuf::from);
    let folder = folder.context("give the folder that holds the .exp files")?;
    let tables = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/schema/tables");
    for (source, table_name) in SCHEMAS {
        let path = folder.join(source).with_extension("exp");
        let express =
            std::fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        let table = generate(source, &String::from_utf8_lossy(&express))
            .with_context(|| format!("cannot parse {}", path.display()))?;
        std::fs::write(tables.join(table_name).with_extension("tsv"), table)?;
    }
    Ok(())
}

fn generate(source: &str, express: &str) -> Result<String> {
    let code = COMMENT.replace_all(express, " ");
    let mut statements = code.split(';').map(with_single_spaces);
    let mut table = format!(
        "# Facts from {source}.exp, © buildingSMART International. Written by generate-schema.\n"
    );
    let mut entities = Vec::new();
    while let Some(statement) = statements.next() {
        match statement.split(' ').next().unwrap_or_default() {
            "TYPE" => {
                writeln!(table, "{}", type_row(&statement)?)?;
                block(&mut statements, &statement, "END_TYPE")?;
            }
            "ENTITY" => {
                let body = block(&mut statements, &statement, "END_ENTITY")?;
                entities.push(entity(&statement, &body)?);
            }
            "FUNCTION" => _ = block(&mut statements, &statement, "END_FUNCTION")?,
            "RULE" => _ = block(&mut statements, &statement, "END_RULE")?,
            "SCHEMA" | "END_SCHEMA" | "" if statement.matches(' ').count() <= 1 => {}
            _ => bail!("`{statement}` is not understood"),
        }
    }
    let written = write_subclasses(&mut table, &entities, "")?;
    ensure!(
        written == entities.len(),
        "a class has a parent that the schema lacks"
    );
    Ok(table)
}

fn with_single_spaces(statement: &str) -> String {
    statement.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The statements between `header` and the keyword that ends it.
fn block(
    statements: &mut impl Iterator<Item = String>,
    header: &str,
    end: &str,
) -> Result<Vec<String>> {
    let mut body = Vec::new();
    for statement in statements {
        if statement == end {
            return Ok(body);
        }
        let mut words = statement.split(' ');
        if words.any(|word| word == end || word == "ENTITY" || word == "TYPE") {
            break;
        }
        body.push(statement);
    }
    bail!("`{header}` has no `{end};` of its own")
}

fn parse<'a>(grammar: &Regex, statement: &'a str) -> Result<Captures<'a>> {
    grammar
        .captures(statement)
        .with_context(|| format!("`{statement}` is not understood"))
}

fn type_row(statement: &str) -> Result<String> {
    if let Some(listing) = LISTING_TYPE.captures(statement) {
        let keyword = match &listing["kind"] {
            "SELECT" => "select",
            _ => "enum",
        };
        let items = with_single_spaces(&listing["items"].replace(',', " "));
        return Ok(format!("{keyword}\t{}\t{items}", &listing["name"]));
    }
    let defined = parse(&DEFINED_TYPE, statement)?;
    let underlying = type_name(&defined);
    Ok(format!("type\t{}\t{underlying}", &defined["name"]))
}

/// The type that [`TYPE_USE`] matched, or `[]` for any aggregate, since IDS cannot look inside one.
fn type_name<'a>(type_use: &'a Captures) -> &'a str {
    match type_use.name("aggregate") {
        Some(_) => "[]",
        None => &type_use["base"],
    }
}

fn entity(header: &str, body: &[String]) -> Result<Entity> {
    let header = parse(&ENTITY, header)?;
    let parent = header.name("parent").map_or("", |parent| parent.as_str());
    Ok(Entity {
        name: header["name"].to_owned(),
        parent: parent.to_owned(),
        is_abstract: header.name("abstract").is_some(),
        attributes: attributes(body)?,
    })
}

fn attributes(body: &[String]) -> Result<Vec<String>> {
    let mut section = Section::Explicit;
    let mut attributes = Vec::new();
    for statement in body {
        let declaration;
        (section, declaration) = match statement.split_once(' ') {
            Some(("DERIVE", rest)) => (Section::Derived, rest),
            Some(("INVERSE", rest)) => (Section::Inverse, rest),
            Some(("UNIQUE" | "WHERE", rest)) => (Section::Constraints, rest),
            _ => (section, statement.as_str()),
        };
        match section {
            Section::Explicit => {
                let explicit = parse(&EXPLICIT, declaration)?;
                attributes.push(format!("{}:{}", &explicit["name"], type_name(&explicit)));
            }
            Section::Derived => {
                let derived = parse(&DERIVED, declaration)?;
                let is_one_statement =
                    declaration.matches(":=").count() == 1 && !declaration.contains(" INVERSE ");
                ensure!(is_one_statement, "`{declaration}` is not understood");
                // An inherited attribute that is declared again as derived keeps its place.
                if !derived["name"].starts_with("SELF\\") {
                    attributes.push(format!("={}", &derived["name"]));
                }
            }
            Section::Inverse => {
                let inverse = parse(&INVERSE, declaration)?;
                attributes.push(format!("<{}", &inverse["name"]));
            }
            Section::Constraints => {}
        }
    }
    Ok(attributes)
}

/// Writes each class after its parent, so that the table can be read in one pass. Returns how many
/// classes it wrote.
fn write_subclasses(table: &mut String, entities: &[Entity], parent: &str) -> Result<usize> {
    let mut written = 0;
    for entity in entities.iter().filter(|entity| entity.parent == parent) {
        let keyword = if entity.is_abstract {
            "abstract"
        } else {
            "class"
        };
        let row = [keyword, &entity.name, parent, &entity.attributes.join(" ")].join("\t");
        writeln!(table, "{}", row.trim_end())?;
        written += 1 + write_subclasses(table, entities, &entity.name)?;
    }
    Ok(written)
}

#[cfg(test)]
mod tests {
    use super::generate;

    const EXPRESS: &str = "SCHEMA Test;
        TYPE Label = STRING(255); END_TYPE;
        TYPE Side = ENUMERATION OF (LEFT, RIGHT); END_TYPE;
        ENTITY Root ABSTRACT SUPERTYPE OF (ONEOF (Wall));
            Name : OPTIONAL Label;
            Sides : SET [1:?] OF Side;
        END_ENTITY;
        ENTITY Wall SUBTYPE OF (Root);
            Host : Root;
        DERIVE Size : INTEGER := 1; Half : INTEGER := 2;
        INVERSE Guests : SET [0:?] OF Wall FOR Host;
        WHERE Named : EXISTS(Name);
        END_ENTITY;
        END_SCHEMA;";

    #[test]
    fn a_schema_becomes_a_table() {
        let table = generate("Test", EXPRESS).unwrap();
        let rows: Vec<_> = table.lines().skip(1).collect();
        let expected = [
            "type\tLabel\tSTRING",
            "enum\tSide\tLEFT RIGHT",
            "abstract\tRoot\t\tName:Label Sides:[]",
            "class\tWall\tRoot\tHost:Root =Size =Half <Guests",
        ];
        assert_eq!(rows, expected);
    }

    #[test]
    fn any_lost_semicolon_is_refused() {
        let inner = EXPRESS.strip_suffix(';').unwrap();
        for (position, _) in inner.match_indices(';') {
            let mut damaged = EXPRESS.to_owned();
            damaged.remove(position);
            assert!(generate("Test", &damaged).is_err(), "{damaged}");
        }
    }
}

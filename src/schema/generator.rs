//! Writes the tables in `src/schema/tables` from buildingSMART's EXPRESS schemas.
//!
//! `cargo run --example generate-schema -- <folder with the three .exp files>`

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

const SCHEMAS: [(&str, &str); 3] = [
    ("IFC2X3_TC1", "ifc2x3"),
    ("IFC4_ADD2_TC1", "ifc4"),
    ("IFC4X3_ADD2", "ifc4x3"),
];
const AGGREGATES: [&str; 4] = ["SET", "LIST", "ARRAY", "BAG"];

struct Entity<'a> {
    name: &'a str,
    parent: &'a str,
    is_abstract: bool,
    attributes: Vec<String>,
}

fn main() -> Result<()> {
    let folder = PathBuf::from(
        std::env::args_os()
            .nth(1)
            .context("give the folder that holds the .exp files")?,
    );
    for (source, table) in SCHEMAS {
        let path = folder.join(source).with_extension("exp");
        let express =
            std::fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        let target = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("src/schema/tables")
            .join(table)
            .with_extension("tsv");
        std::fs::write(
            target,
            generate(source, &String::from_utf8_lossy(&express))?,
        )?;
    }
    Ok(())
}

fn generate(source: &str, express: &str) -> Result<String> {
    let code = regex::Regex::new(r"(?s)\(\*.*?\*\)")?.replace_all(express, " ");
    let mut statements = code.split(';').map(words);
    let mut table = format!(
        "# Facts from {source}.exp, © buildingSMART International. Written by generate-schema.\n"
    );
    let mut entities = Vec::new();
    while let Some(statement) = statements.next() {
        match statement[..] {
            ["TYPE", name, "ENUMERATION", "OF", ref items @ ..] => {
                writeln!(table, "enum\t{name}\t{}", items.join(" "))?
            }
            ["TYPE", name, "SELECT", ref members @ ..] => {
                writeln!(table, "select\t{name}\t{}", members.join(" "))?
            }
            ["TYPE", name, ref base @ ..] => writeln!(table, "type\t{name}\t{}", type_name(base))?,
            ["ENTITY", name, ref rest @ ..] => entities.push(Entity {
                name,
                parent: rest
                    .iter()
                    .position(|&word| word == "SUBTYPE")
                    .map_or("", |at| rest[at + 2]),
                is_abstract: rest.contains(&"ABSTRACT"),
                attributes: attributes(
                    statements
                        .by_ref()
                        .take_while(|words| words[..] != ["END_ENTITY"]),
                ),
            }),
            _ => {}
        }
    }
    write_subclasses(&mut table, &entities, "")?;
    Ok(table)
}

fn words(statement: &str) -> Vec<&str> {
    statement
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .collect()
}

/// `[]` for any aggregate, since IDS cannot look inside one.
fn type_name<'a>(words: &[&'a str]) -> &'a str {
    let first = words
        .iter()
        .find(|&&word| word != "OPTIONAL")
        .copied()
        .unwrap_or_default();
    if AGGREGATES.contains(&first) {
        "[]"
    } else {
        first
    }
}

/// `Name:Type` for an explicit attribute, `=Name` for a derived one and `<Name` for an inverse.
fn attributes<'a>(statements: impl Iterator<Item = Vec<&'a str>>) -> Vec<String> {
    let (mut section, mut found) = ("", Vec::new());
    for mut words in statements {
        if let Some(&("DERIVE" | "INVERSE" | "UNIQUE" | "WHERE")) = words.first() {
            section = words.remove(0);
        }
        match (section, &words[..]) {
            (_, ["SELF", ..]) => {}
            ("", [name, rest @ ..]) => found.push(format!("{name}:{}", type_name(rest))),
            ("DERIVE", [name, ..]) => found.push(format!("={name}")),
            ("INVERSE", [name, ..]) => found.push(format!("<{name}")),
            _ => {}
        }
    }
    found
}

/// A class follows its parent, so that the table can be read in one pass.
fn write_subclasses(table: &mut String, entities: &[Entity], parent: &str) -> Result<()> {
    for entity in entities.iter().filter(|entity| entity.parent == parent) {
        let kind = if entity.is_abstract {
            "abstract"
        } else {
            "class"
        };
        writeln!(
            table,
            "{}",
            format!(
                "{kind}\t{}\t{parent}\t{}",
                entity.name,
                entity.attributes.join(" ")
            )
            .trim_end()
        )?;
        write_subclasses(table, entities, entity.name)?;
    }
    Ok(())
}

//! Holds each element to its namespace: XML Schema's within a restriction, and else that of IDS.

use super::Reader;
use crate::codes::ProblemCode;
use crate::ids::editor::Editor;
use crate::ids::fix::{Edit, Fix};
use crate::ids::markup::{IDS_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE};
use crate::ids::xml::{Attribute, Element, Namespace};

/// An element outside the namespace that it belongs in.
struct Stray<'e> {
    element: &'e Element<'e>,
    /// Whether it is, or is part of, a restriction.
    is_of_xml_schema: bool,
    /// The elements from the root down to this one, any of which may declare a prefix for it.
    scopes: Vec<&'e Element<'e>>,
}

impl Reader<'_> {
    /// Only the first stray is reported, as one declaration is usually at fault for them all.
    pub(super) fn namespaces(&mut self, root: &Element) {
        let mut strays = Vec::new();
        find_strays(root, false, &mut Vec::new(), &mut strays);
        let Some(first) = strays.first() else {
            self.instance_prefix(root);
            return;
        };
        let mut edits = Vec::new();
        for stray in &strays {
            edits.extend(stray.edits(&self.editor));
        }
        // Of several edits of one declaration, the first stray's is kept.
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        edits.dedup_by(|edit, kept| edit.span == kept.span);

        let element = first.element;
        let message = format!("<{}> is not in the namespace {}", element.name, first.uri());
        let help = "declare the namespace with xmlns";
        let problem = self.flaw(ProblemCode::Namespace, &element.span, message, help);
        if !edits.is_empty() {
            problem.fixed_by(Fix::new(edits));
        }
    }

    fn instance_prefix(&mut self, root: &Element) {
        if let Some(location) = root.attribute("xsi:schemaLocation")
            && root.attribute("xmlns:xsi").is_none()
        {
            let declaration = [("xmlns:xsi", XSI_NAMESPACE)];
            let edit = self.editor.add_attributes(root, &declaration);
            let message = "the prefix `xsi` is not declared";
            let help = format!("add xmlns:xsi=\"{XSI_NAMESPACE}\"");
            self.flaw(ProblemCode::Namespace, &location.span, message, help)
                .fixed_by(edit);
        }
    }
}

fn find_strays<'e>(
    element: &'e Element<'e>,
    is_in_restriction: bool,
    scopes: &mut Vec<&'e Element<'e>>,
    strays: &mut Vec<Stray<'e>>,
) {
    scopes.push(element);
    let is_of_xml_schema = is_in_restriction || element.name == "restriction";
    let wanted = if is_of_xml_schema {
        Namespace::XmlSchema
    } else {
        Namespace::Ids
    };
    if element.namespace != wanted {
        strays.push(Stray {
            element,
            is_of_xml_schema,
            scopes: scopes.clone(),
        });
    }
    // These two may hold XML of any vocabulary.
    if !matches!(element.name, "documentation" | "appinfo") {
        for child in &element.children {
            find_strays(child, is_of_xml_schema, scopes, strays);
        }
    }
    scopes.pop();
}

impl Stray<'_> {
    fn uri(&self) -> &'static str {
        if self.is_of_xml_schema {
            XS_NAMESPACE
        } else {
            IDS_NAMESPACE
        }
    }

    /// Gives the element a fitting prefix, and that prefix the right namespace.
    fn edits(&self, editor: &Editor) -> Vec<Edit> {
        if self.is_foreign() {
            return Vec::new();
        }
        let element = self.element;
        let prefix = self.fitting_prefix(editor);
        let mut edits = Vec::new();
        if prefix != element.prefix {
            edits = editor.rename(element, &format!("{prefix}{}", element.name));
        }
        match self.declaration(&prefix) {
            Some(declaration) if declaration.value == self.uri() => {}
            Some(declaration) => edits.push(editor.set_value(declaration, self.uri())),
            None => {
                let declaration = [(&*declaring_name(&prefix), self.uri())];
                edits.push(editor.add_attributes(self.scopes[0], &declaration));
            }
        }
        edits
    }

    /// Whether the author put the element in another vocabulary than the root's on purpose.
    fn is_foreign(&self) -> bool {
        let root = self.scopes[0];
        let of_root = root.attribute(&declaring_name(root.prefix));
        let is_other = |own: &Attribute| {
            !own.value.is_empty() && of_root.is_none_or(|of_root| of_root.value != own.value)
        };
        !self.is_of_xml_schema
            && self.element.namespace == Namespace::Other
            && self.declaration(self.element.prefix).is_some_and(is_other)
    }

    /// The element's own prefix, unless the other vocabulary has a claim to it.
    fn fitting_prefix(&self, editor: &Editor) -> String {
        let own = self.element.prefix;
        let of_root = self.scopes[0].prefix;
        let is_free = self.element.namespace == Namespace::Other;
        if !self.is_of_xml_schema {
            return if is_free { own } else { of_root }.to_owned();
        }
        if is_free && !own.is_empty() && own != of_root {
            return own.to_owned();
        }
        format!("{}:", editor.xs_prefix.unwrap_or("xs"))
    }

    fn declaration(&self, prefix: &str) -> Option<&Attribute<'_>> {
        let name = declaring_name(prefix);
        let mut scopes = self.scopes.iter().rev();
        scopes.find_map(|scope| scope.attribute(&name))
    }
}

/// The attribute that declares a prefix: `xmlns:xs` for `xs:`.
fn declaring_name(prefix: &str) -> String {
    match prefix.strip_suffix(':') {
        Some(name) => format!("xmlns:{name}"),
        None => "xmlns".to_owned(),
    }
}

"""Writes the benchmark's inputs. A function that writes a file takes it as its last argument."""

import re
import xml.etree.ElementTree as ET
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from html import escape
from pathlib import Path

from grow import GUID_DIGITS, grow

IDS = "http://standards.buildingsmart.org/IDS"
XS = "http://www.w3.org/2001/XMLSchema"
NAMESPACES = {"": IDS}
ET.register_namespace("", IDS)
ET.register_namespace("xs", XS)

# The start of an object's record, up to its Name.
OBJECT = re.compile(r"^#(?P<id>\d+) ?= ?(?P<class>\w+)\('[\w$]{22}', ?(?P<owner>[^,]+), ?'(?P<name>[^'\\]+)',", re.MULTILINE)
# The end of a type object's record, if it has neither an ElementType nor a PredefinedType.
UNDEFINED_TYPE = re.compile(OBJECT.pattern + r"(?P<middle>.*,) ?\$, ?\.NOTDEFINED\.\);", re.MULTILINE)
CLASSIFICATION_SYSTEM = "Benchmark"

WALLS = 40_000
SETS_OF_A_WALL = 4
PROPERTIES_OF_A_SET = 12


@dataclass(frozen=True)
class Selection:
    """The elements of one class that have one value."""

    ifc_class: str
    value: str


def value(tag: str, text: str) -> str:
    return f"<{tag}><simpleValue>{escape(text)}</simpleValue></{tag}>"


def entity(ifc_class: str, predefined_type: str | None = None) -> str:
    narrowed = value("predefinedType", predefined_type) if predefined_type else ""
    return f"<entity>{value('name', ifc_class)}{narrowed}</entity>"


def specification(name: str, applicability: str, requirements: str) -> str:
    return (
        f'<specification name="{escape(name)}" ifcVersion="IFC2X3 IFC4">'
        f'<applicability minOccurs="0" maxOccurs="unbounded">{applicability}</applicability>'
        f"<requirements>{requirements}</requirements></specification>\n"
    )


def write_ids(specifications: Iterable[str], out: Path) -> None:
    head = f'<ids xmlns="{IDS}" xmlns:xs="{XS}"><info><title>Benchmark</title></info><specifications>\n'
    out.write_text(head + "".join(specifications) + "</specifications></ids>\n", encoding="utf-8")


def global_id(serial: int) -> str:
    """The serial is in the first 18 digits, since growing a model replaces the last four."""
    digits = bytes(GUID_DIGITS[serial >> shift & 63] for shift in range(30, -1, -6))
    return digits.decode().rjust(18, "0") + "0000"


def grown(model: Path, megabytes: int, out: Path) -> None:
    grow(model.read_bytes(), megabytes * 1_000_000, out)


def by_pattern(catalogue: Path, out: Path) -> None:
    """The catalogue, with each value that it selects by turned into a pattern that allows a suffix."""
    tree = ET.parse(catalogue)
    for selector in tree.findall(".//applicability/*/value[simpleValue]", NAMESPACES):
        literal = re.sub(r"[\\|.?*+(){}\[\]^-]", r"\\\g<0>", selector.findtext("simpleValue", "", NAMESPACES))
        selector.clear()
        restriction = ET.SubElement(selector, f"{{{XS}}}restriction", base="xs:string")
        ET.SubElement(restriction, f"{{{XS}}}pattern", value=f"{literal}(~[0-9]+)?")
    tree.write(out, encoding="utf-8")


def objects(model: Path) -> list[re.Match[str]]:
    return list(OBJECT.finditer(model.read_text(encoding="latin-1")))


def reselect(catalogue: Path, model: Path, applicability: Callable[[Selection], str], suffix: str, out: Path) -> None:
    """Keeps the catalogue's requirements, and selects by the commonest names in the model instead.

    The names are those of a specification's class with the suffix added. Once they are used up, it gets one that nothing has.
    """
    unused: dict[str, Counter[str]] = {}
    for found in objects(model):
        unused.setdefault(found["class"], Counter())[found["name"]] += 1

    specifications = []
    for number, original in enumerate(ET.parse(catalogue).iterfind(".//specification", NAMESPACES)):
        ifc_class = original.findtext("applicability/entity/name/simpleValue", "", NAMESPACES)
        text = f"Absent {number}"
        if values := unused.get(ifc_class + suffix):
            text, _ = values.most_common(1)[0]
            del values[text]
        facets = original.iterfind("requirements/*", NAMESPACES)
        requirements = "".join(ET.tostring(facet, encoding="unicode") for facet in facets)
        specifications.append(specification(f"{ifc_class} {text}", applicability(Selection(ifc_class, text)), requirements))
    write_ids(specifications, out)


def by_attribute(catalogue: Path, model: Path, out: Path) -> None:
    def applicability(selection: Selection) -> str:
        return f"{entity(selection.ifc_class)}<attribute>{value('name', 'Name')}{value('value', selection.value)}</attribute>"

    reselect(catalogue, model, applicability, "", out)


def by_predefined_type(catalogue: Path, model: Path, out: Path) -> None:
    """Selects in the model that `coded` writes."""

    def applicability(selection: Selection) -> str:
        return entity(selection.ifc_class, selection.value)

    reselect(catalogue, model, applicability, "TYPE", out)


def by_classification(catalogue: Path, model: Path, out: Path) -> None:
    """Selects in the model that `coded` writes."""

    def applicability(selection: Selection) -> str:
        reference = value("value", selection.value) + value("system", CLASSIFICATION_SYSTEM)
        return f"{entity(selection.ifc_class)}<classification>{reference}</classification>"

    reselect(catalogue, model, applicability, "", out)


def user_defined(record: re.Match[str]) -> str:
    if not record["class"].endswith("TYPE"):
        return record[0]
    kept = record.string[record.start() : record.end("middle")]
    return f"{kept}'{record['name']}',.USERDEFINED.);"


def coded(catalogue: Path, model: Path, out: Path) -> None:
    """The model, with each element's name as its classification, and each type's name as its predefined type."""
    classes = {name.text for name in ET.parse(catalogue).iterfind(".//applicability/entity/name/simpleValue", NAMESPACES)}
    namesakes: dict[str, list[re.Match[str]]] = {}
    for found in objects(model):
        if found["class"] in classes:
            namesakes.setdefault(found["name"], []).append(found)

    source = UNDEFINED_TYPE.sub(user_defined, model.read_text(encoding="latin-1"))
    ifc4_attributes = "" if "'IFC2X3'" in source else ",$,$"
    system = 1 + max(int(number) for number in re.findall(r"^#(\d+)", source, re.MULTILINE))
    system_attributes = f"'{CLASSIFICATION_SYSTEM}'" + (",$,$,$" if ifc4_attributes else "")
    records = [f"#{system}=IFCCLASSIFICATION('Source','1',$,{system_attributes});\n"]
    for name, members in namesakes.items():
        reference = system + len(records)
        related = ",".join(f"#{member['id']}" for member in members)
        head = f"'{global_id(reference)}',{members[0]['owner']},$,$"
        records.append(f"#{reference}=IFCCLASSIFICATIONREFERENCE($,'{name}',$,#{system}{ifc4_attributes});\n")
        records.append(f"#{reference + 1}=IFCRELASSOCIATESCLASSIFICATION({head},({related}),#{reference});\n")
    end = source.rindex("ENDSEC;")
    out.write_text(source[:end] + "".join(records) + source[end:], encoding="latin-1")


def by_assembly(count: int, out: Path) -> None:
    """Each specification selects beams by another predefined type of their assembly. Only the first type is a real one."""
    specifications = []
    for predefined_type in ["RIGID_FRAME", *(f"KIND_{number}" for number in range(1, count))]:
        whole = f"<partOf>{entity('IFCELEMENTASSEMBLY', predefined_type)}</partOf>"
        named = f"<attribute>{value('name', 'Name')}</attribute>"
        specifications.append(specification(f"Beams of a {predefined_type}", entity("IFCBEAM") + whole, named))
    write_ids(specifications, out)


def walls(out: Path) -> None:
    """A model that is mostly properties, as Revit writes them: no wall shares a set or a property with another."""
    with out.open("w", encoding="ascii") as file:
        last_id = 0

        def add(record: str) -> str:
            nonlocal last_id
            last_id += 1
            file.write(f"#{last_id}={record};\n")
            return f"#{last_id}"

        def add_rooted(ifc_class: str, attributes: str) -> str:
            return add(f"{ifc_class}('{global_id(last_id)}',$,{attributes})")

        file.write("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n")
        file.write("FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n")
        add_rooted("IFCPROJECT", "'Walls',$,$,$,$,$,$")
        for wall_number in range(WALLS):
            wall = add_rooted("IFCWALL", f"'Wall {wall_number}',$,$,$,$,$,$")
            for set_number in range(SETS_OF_A_WALL):
                properties = [
                    add(f"IFCPROPERTYSINGLEVALUE('Parameter {number}',$,IFCLABEL('Value {(wall_number + number) % 1000}'),$)")
                    for number in range(PROPERTIES_OF_A_SET)
                ]
                property_set = add_rooted("IFCPROPERTYSET", f"'Group {set_number}',$,({','.join(properties)})")
                add_rooted("IFCRELDEFINESBYPROPERTIES", f"$,$,({wall}),{property_set}")
        file.write("ENDSEC;\nEND-ISO-10303-21;\n")


def wall_rules(present: int, missing: int, out: Path) -> None:
    """Requires so many properties that every wall has, and so many that none has."""
    requirements = []
    for stem, count in {"Parameter": present, "Handover item": missing}.items():
        for index in range(count):
            number, set_number = divmod(index, SETS_OF_A_WALL)
            names = value("propertySet", f"Group {set_number}") + value("baseName", f"{stem} {number}")
            requirements.append(f"<property>{names}</property>")
    write_ids([specification("Walls have their properties", entity("IFCWALL"), "".join(requirements))], out)

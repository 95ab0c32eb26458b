"""Derives table.tsv from a list with a row for each set of each schema.

Usage: derive.py property-sets.tsv > table.tsv

The list has the columns schema, set and properties, the last as `Name:DATATYPE,Name:,...`.
"""

import csv
import sys
from collections import defaultdict

HEADER = """\
# The standard property and quantity sets of IFC. Facts from its templates, © buildingSMART International.
# Written by derive.py. A row holds a set, some schemas, and the properties that just those give it, by data type."""

# Three templates of IFC4 have this description where the property's name belongs.
CORRECTIONS = {"Indicates whether the object is intended to carry loads (TRUE) or not (FALSE).:": "LoadBearing:IFCBOOLEAN"}


def main() -> None:
    schemas_of: dict[tuple[str, str], list[str]] = defaultdict(list)
    with open(sys.argv[1], encoding="utf-8", newline="") as source:
        for row in csv.DictReader(source, delimiter="\t"):
            for entry in row["properties"].split(","):
                schemas_of[row["set"], CORRECTIONS.get(entry, entry)].append(row["schema"])

    rows: dict[tuple[str, str], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for (set_name, entry), schemas in schemas_of.items():
        name, _, data_type = entry.partition(":")
        rows[set_name, " ".join(sorted(set(schemas)))][data_type].append(name)

    print(HEADER)
    for key, names_by_type in sorted(rows.items()):
        groups = [f"{data_type}:{' '.join(names)}" for data_type, names in sorted(names_by_type.items())]
        print(*key, *groups, sep="\t")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Writes LICENSE-THIRD-PARTY, which wheels and archives then carry: the licences of the crates linked into the program.

usage: notices.py TARGET
"""

import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE")


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def notices(target: str) -> str:
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {" ".join(line.split()[:2]) for line in tree.splitlines()}
    sections = []
    for package in json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]:
        crate = f"{package['name']} v{package['version']}"
        is_ours = package["source"] is None
        if is_ours or crate not in linked:
            continue
        sections.append(f"==== {crate}: {package['license']} ====")
        for file in sorted(Path(package["manifest_path"]).parent.iterdir()):
            if file.is_file() and file.name.upper().startswith(LICENCE_FILES):
                sections.append(file.read_text(encoding="utf-8", errors="replace").strip())
    return "\n\n".join(sections) + "\n"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    (ROOT / "LICENSE-THIRD-PARTY").write_text(notices(sys.argv[1]), encoding="utf-8")

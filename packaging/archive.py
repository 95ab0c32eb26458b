#!/usr/bin/env python3
"""Packs the program of a wheel into a release archive in the given folder, with a checksum file.

usage: archive.py WHEEL TARGET FOLDER
"""

import hashlib
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path, PurePosixPath

PACKAGING = Path(__file__).resolve().parent


def copy_from_wheel(wheel: Path, folder: Path) -> None:
    """Copies the program and the licences."""
    with zipfile.ZipFile(wheel) as contents:
        for name in contents.namelist():
            member = PurePosixPath(name)
            if member.parent.name in ("scripts", "licenses"):
                copy = folder / member.name
                copy.write_bytes(contents.read(name))
                copy.chmod(0o755 if member.parent.name == "scripts" else 0o644)


def pack(wheel: Path, target: str, out: Path) -> Path:
    name = f"ids-partof-{target}"
    is_windows = "windows" in target
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, name)
        folder.mkdir()
        copy_from_wheel(wheel, folder)
        shutil.copy(PACKAGING.parent / "README.md", folder)
        shutil.copytree(PACKAGING.parent / "docs", folder / "docs")
        if is_windows:
            shutil.copy(PACKAGING / "windows/drop-files-here.cmd", folder)
        archive = shutil.make_archive(str(out.resolve() / name), "zip" if is_windows else "gztar", temporary, name)
    return Path(archive)


def write_checksum(archive: Path) -> None:
    """Writes the file that `sha256sum --check` reads."""
    digest = hashlib.sha256(archive.read_bytes()).hexdigest()
    Path(f"{archive}.sha256").write_bytes(f"{digest}  {archive.name}\n".encode())


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    write_checksum(pack(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3])))

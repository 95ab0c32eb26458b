"""Finds the program that was installed with this module."""

from __future__ import annotations

import functools
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

_FILE_NAME = "ids-partof.exe" if sys.platform == "win32" else "ids-partof"


@functools.cache
def program() -> Path:
    """The path of the ids-partof program. PATH is not searched, as it may lack the program or hold another version."""
    for candidate in _candidates():
        if candidate.is_file():
            return candidate.resolve()
    raise FileNotFoundError(f"{_FILE_NAME} is missing from this installation of ids-partof; install the package again")


def _candidates() -> Iterator[Path]:
    packages = Path(__file__).parent.parent
    # `pip install --target` moves the program here after it has recorded another place.
    yield packages / "bin" / _FILE_NAME
    # Any other installer records where it put the program.
    for distribution in metadata.distributions(name="ids-partof", path=[str(packages)]):
        for file in distribution.files or []:
            if file.name == _FILE_NAME:
                yield Path(file.locate())
    # An editable install keeps this module apart from that record.
    yield Path(sysconfig.get_path("scripts"), _FILE_NAME)

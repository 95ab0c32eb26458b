"""Checks IFC building models against buildingSMART IDS files, by running the ids-partof program.

    report = ids_partof.check("model.ifc", "rules.ids", subtypes=True, output=["report.html"])
    print(report["status"])

Each keyword argument is a flag of the command, with `_` for `-`. `True` gives a switch, a list repeats the flag, and
`False` and `None` leave it out. A flag that is a Python keyword takes a trailing underscore: `in_="IfcSpace"`.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._program import program

__all__ = ["Error", "check", "find", "lint", "program"]

_Path = Union[str, "os.PathLike[str]"]
_Value = Union[_Path, float]
_Flag = Union[bool, _Value, Iterable[_Value], None]

# Without this flag, Windows flashes a console at whoever calls us from Revit or Blender.
if sys.platform == "win32":
    _CREATION_FLAGS = subprocess.CREATE_NO_WINDOW
else:
    _CREATION_FLAGS = 0


class Error(RuntimeError):
    """The program gave no report, or could not write a file that was asked for. The message is the program's own."""


def check(*paths: _Path, **flags: _Flag) -> dict[str, Any]:
    """Checks models against IDS files, and returns the JSON report whatever the verdict.

    The paths are models, IDS files and folders in any order. With none, the project file is read.
    The report's "status" is "pass", "fail", or "error" if something could not be checked.
    """
    return _run("check", paths, flags)


def find(model: _Path, what: str | None = None, **flags: _Flag) -> dict[str, Any]:
    """Finds elements by what they are and what they are part of. They are the result's "elements".

    find("model.ifc", "IfcDoor", not_in="IfcWall")
    """
    return _run("find", [model] if what is None else [model, what], flags)


def lint(*paths: _Path, **flags: _Flag) -> dict[str, Any]:
    """Finds the mistakes of IDS files, or folders of them, and returns the JSON report whatever the verdict."""
    return _run("lint", paths, flags)


def _run(command: str, operands: Iterable[_Path], flags: Mapping[str, _Flag]) -> dict[str, Any]:
    if "format" in flags:
        raise TypeError(f"{command}() always returns the JSON report, so it takes no format")
    arguments = [str(program()), command, "--format=json", "--color=never"]
    for name, value in flags.items():
        arguments += _flag_arguments(name, value)
    arguments.append("--")
    arguments += map(_operand, operands)

    # The output stays bytes: it is UTF-8, and `text=True` would decode it by the locale.
    done = subprocess.run(arguments, stdin=subprocess.DEVNULL, capture_output=True, creationflags=_CREATION_FLAGS, check=False)
    message = done.stderr.decode("utf-8", "replace").strip() or f"ids-partof gave no JSON report, and exit code {done.returncode}"
    try:
        report: dict[str, Any] = json.loads(done.stdout)
    except ValueError:
        raise Error(message) from None
    # A failure that comes after the check, such as an unwritable output, is not in the report.
    if done.returncode not in (0, 1) and report.get("status") != "error":
        raise Error(message)
    return report


def _flag_arguments(name: str, value: _Flag) -> list[str]:
    flag = "--" + name.rstrip("_").replace("_", "-")
    if value is None or value is False:
        return []
    if value is True:
        return [flag]
    # The equals sign keeps a value that starts with a dash from being read as a flag.
    if isinstance(value, (int, float)):
        return [f"{flag}={value}"]
    if isinstance(value, (str, bytes, os.PathLike)):
        return [f"{flag}={os.fsdecode(value)}"]
    return [argument for item in value for argument in _flag_arguments(name, item)]


def _operand(path: _Path) -> str:
    text = os.fsdecode(path)
    # Even after `--`, a lone dash would mean standard input.
    return os.path.join(os.curdir, text) if text == "-" else text

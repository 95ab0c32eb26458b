#!/usr/bin/env python3
"""Times ids-partof beside `wc -l` and other checkers, on models grown to a given size.

Every figure is a whole process with a warm file cache. Needs Linux or macOS.
"""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / "target/release/ids-partof"
RULES = [ROOT / "fixtures/partof.ids", ROOT / "fixtures/handover.ids"]

Command = list[str | Path]


@dataclass
class Sample:
    seconds: float
    peak_bytes: float


@dataclass
class Grown:
    original: Path
    path: Path
    copies: int


def measure(command: Command, verdicts: tuple[int, ...] = (0, 1), cap: float | None = None) -> Sample:
    """A run that is stopped at the cap counts as taking that long."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    timer = threading.Timer(cap or 0, process.kill)
    if cap:
        timer.start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in verdicts and not (cap and seconds >= cap):
        sys.exit(f"exit code {process.returncode} from: {' '.join(map(str, command))}")
    return Sample(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))


def side_by_side(commands: list[Command], runs: int, verdicts: tuple[int, ...] = (0, 1)) -> list[Sample]:
    """Medians. The commands take turns, so that a busy moment hits them all; the first round only warms up."""
    rounds = [[measure(command, verdicts) for command in commands] for _ in range(runs + 1)][1:]
    return [
        Sample(statistics.median(s.seconds for s in samples), statistics.median(s.peak_bytes for s in samples))
        for samples in zip(*rounds, strict=True)
    ]


def check(*arguments: str | Path) -> Command:
    return [BINARY, "check", *arguments]


def grow(model: Path, megabytes: int, folder: Path) -> Grown:
    path = folder / f"{model.stem}.{megabytes}.ifc"
    command: Command = [sys.executable, ROOT / "benches/grow.py", model, str(megabytes), path]
    said = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return Grown(model, path, int(said.split()[-2]))


def peers(model: Path, ids: Path, cap: float) -> dict[str, Sample]:
    """One run each of the checkers that are installed beside this Python."""
    found = {}
    if subprocess.run([sys.executable, "-c", "import ifctester"], capture_output=True, check=False).returncode == 0:
        found["ifctester"] = measure([sys.executable, "-m", "ifctester", ids, model], (0,), cap)
    if ifcfast := shutil.which("ifcfast", path=Path(sys.executable).parent) or shutil.which("ifcfast"):
        found["ifcfast"] = measure([ifcfast, "ids", ids, model], (0, 3), cap)
    return found


def compare(models: list[Grown], runs: int, cap: float) -> None:
    print("| Model | IDS | ms | Over `wc -l` | Peak MB | Over file size | Peers, s | Times faster |")
    print("|---|---|--:|--:|--:|--:|---|--:|")
    for model in models:
        floor, *ours = side_by_side([["wc", "-l", model.path], *(check(model.path, ids) for ids in RULES)], runs)
        for ids, sample in zip(RULES, ours, strict=True):
            others = peers(model.path, ids, cap) if cap else {}
            quickest = min((other.seconds for other in others.values()), default=0)
            cells = [
                model.original.stem,
                ids.stem,
                f"{sample.seconds * 1e3:.0f}",
                f"{sample.seconds / floor.seconds:.1f}",
                f"{sample.peak_bytes / 1e6:.0f}",
                f"{sample.peak_bytes / model.path.stat().st_size:.2f}",
                ", ".join(f"{name} {at_least(s.seconds, cap)}{s.seconds:.1f}" for name, s in others.items()),
                f"{at_least(quickest, cap)}{quickest / sample.seconds:.0f}" if others else "",
            ]
            print(f"| {' | '.join(cells)} |", flush=True)


def at_least(seconds: float, cap: float) -> str:
    return "over " if seconds >= cap else ""


def scaling(model: Grown, megabytes: int, folder: Path, runs: int) -> None:
    large = grow(model.original, 10 * megabytes, folder)
    for ids in RULES:
        small_run, large_run = side_by_side([check(model.path, ids), check(large.path, ids)], runs)
        ratio = large_run.seconds / small_run.seconds
        print(f"Ten times the size, {model.original.stem}, {ids.stem}: {ratio:.1f} times as long", flush=True)
    large.path.unlink()


def extras(models: list[Grown], many_rules: Path | None, runs: int) -> None:
    (start_up,) = side_by_side([check(ROOT / "fixtures/example")], runs)
    print(f"Start-up on fixtures/example: {start_up.seconds * 1e3:.1f} ms")
    for model in models:
        commands = {"JSON report of partof": check(model.path, RULES[0], "--format", "json")}
        if many_rules:
            commands[many_rules.stem] = check(model.path, many_rules)
        floor, *samples = side_by_side([["wc", "-l", model.path], *commands.values()], runs, (0, 1, 2))
        for name, sample in zip(commands, samples, strict=True):
            figures = f"{sample.seconds * 1e3:.0f} ms, {sample.seconds / floor.seconds:.1f} times `wc -l`"
            print(f"{name}, {model.original.stem}: {figures}, {sample.peak_bytes / 1e6:.0f} MB", flush=True)


def counts(model: Path, ids: Path) -> list[int]:
    report = subprocess.run(check(model, ids, "--format", "json"), capture_output=True, check=False).stdout
    return [found[key] for found in json.loads(report)["checks"][0]["specifications"] for key in ("applicable", "failed")]


def verify(models: list[Grown]) -> None:
    """Comes last: a process starts with the peak memory of its parent, which reading a report raises."""
    for model in models:
        for ids in RULES:
            found = counts(model.path, ids)
            if found != [count * model.copies for count in counts(model.original, ids)]:
                sys.exit(f"wrong counts on {model.path.name} with {ids.name}: {found}")
            print(f"Counts are {model.copies} times those of {model.original.stem}, {ids.stem}: {sum(found[1::2])} fail")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="+", help="plain .ifc files to grow")
    parser.add_argument("--megabytes", type=int, default=200)
    parser.add_argument("--runs", type=int, default=15)
    parser.add_argument("--cap", type=float, default=60, help="seconds allowed to another checker; 0 skips them")
    parser.add_argument("--many-rules", type=Path, help="a large IDS to time as well")
    parser.add_argument("--no-scaling", action="store_true", help="skip the runs at ten times the size")
    options = parser.parse_args()
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as name:
        models = [grow(model, options.megabytes, Path(name)) for model in options.models]
        compare(models, options.runs, options.cap)
        print()
        extras(models, options.many_rules, options.runs)
        for model in [] if options.no_scaling else models:
            scaling(model, options.megabytes, Path(name), options.runs)
        verify(models)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Times ids-partof beside `wc -l` and other checkers, on models grown to a given size, and prints Markdown tables.

Every figure is a whole process with a warm file cache. Needs Linux or macOS.
"""

import argparse
import importlib.util
import json
import multiprocessing
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import generate
from timing import Command, Sample, measure, side_by_side

ROOT = Path(__file__).resolve().parent.parent
PARTOF = ROOT / "fixtures/partof.ids"
HANDOVER = ROOT / "fixtures/handover.ids"

# The other checkers take too long on a catalogue at full size.
SMALL_MEGABYTES = 20


@dataclass
class Bench:
    """What the command line asked for."""

    binary: Path
    models: list[Path]
    catalogues: Path | None
    many_rules: Path | None
    folder: Path
    megabytes: int
    runs: int
    cap: float

    def check(self, *arguments: str | Path) -> Command:
        return [self.binary, "check", *arguments]

    def generated(self, name: str, write: Callable[..., object], *arguments: object) -> Path:
        """An input, written unless the folder has it already.

        Another process writes it, since every command that we start inherits our peak memory.
        """
        path = self.folder / name
        if not path.exists():
            unfinished = self.folder / f"{name}.part"
            writer = multiprocessing.Process(target=write, args=(*arguments, unfinished))
            writer.start()
            writer.join()
            if writer.exitcode:
                sys.exit(f"could not write {path}")
            unfinished.rename(path)
        return path

    def grown(self, model: Path, megabytes: int | None = None) -> Path:
        megabytes = megabytes or self.megabytes
        return self.generated(f"{model.stem}.{megabytes}.ifc", generate.grown, model, megabytes)

    def catalogue_of_each_model(self) -> dict[Path, Path]:
        if not self.catalogues:
            return {}
        return {model: self.catalogues / f"{model.stem}.ids" for model in self.models}


def print_head(labels: list[str], figures: list[str]) -> None:
    print_row(*labels, *figures)
    print("|" + "---|" * len(labels) + "--:|" * len(figures))


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_cost_head() -> None:
    print_head(["Model", "IDS"], ["ms", "CPU ms", "Over `wc -l`", "Peak MB", "Over file size"])


def print_costs(bench: Bench, model: Path, rules: dict[str, Command], verdicts: tuple[int, ...] = (0, 1)) -> list[Sample]:
    """Prints a row for each named list of further arguments."""
    checks = [bench.check(model, *arguments) for arguments in rules.values()]
    floor, *samples = side_by_side([["wc", "-l", model], *checks], bench.runs, verdicts)
    for name, sample in zip(rules, samples, strict=True):
        print_row(
            model.stem,
            name,
            f"{sample.seconds * 1e3:.0f}",
            f"{sample.cpu_seconds * 1e3:.0f}",
            f"{sample.seconds / floor.seconds:.1f}",
            f"{sample.peak_bytes / 1e6:.0f}",
            f"{sample.peak_bytes / model.stat().st_size:.2f}",
        )
    return samples


def basic(bench: Bench) -> None:
    """Ten specifications"""
    print_cost_head()
    for model in bench.models:
        print_costs(bench, bench.grown(model), {"partof": [PARTOF], "handover": [HANDOVER]})


def catalogues(bench: Bench) -> None:
    """A catalogue that selects by property values, and the same by patterns"""
    print_cost_head()
    for model, catalogue in bench.catalogue_of_each_model().items():
        patterns = bench.generated(f"{model.stem}.pattern.ids", generate.by_pattern, catalogue)
        print_costs(bench, bench.grown(model), {"catalogue": [catalogue], "by pattern": [patterns]})


def selectors(bench: Bench) -> None:
    """A catalogue that selects by other facets"""
    writers = {
        "attribute": generate.by_attribute,
        "classification": generate.by_classification,
        "predefined-type": generate.by_predefined_type,
    }
    print_cost_head()
    for model, catalogue in bench.catalogue_of_each_model().items():
        coded = bench.generated(f"{model.stem}.coded.ifc", generate.coded, catalogue, model)
        rows: dict[str, Command] = {}
        for facet, write in writers.items():
            rows[f"by {facet}"] = [bench.generated(f"{model.stem}.{facet}.ids", write, catalogue, model)]
        print_costs(bench, bench.grown(coded), rows)


def assemblies(bench: Bench) -> None:
    """Specifications that select beams by the predefined type of their assembly"""
    few = bench.generated("assemblies.40.ids", generate.by_assembly, 40)
    many = bench.generated("assemblies.400.ids", generate.by_assembly, 400)
    print_head(["Model"], ["40 of them, ms", "400 of them, ms", "Times as long"])
    for model in bench.models:
        if count_lines(model, b"IFCELEMENTASSEMBLY("):
            grown = bench.grown(model)
            print_growth([grown.stem], bench.check(grown, few), bench.check(grown, many), bench.runs)


def print_growth(labels: list[str], smaller: Command, larger: Command, runs: int) -> None:
    before, after = side_by_side([smaller, larger], runs)
    print_row(*labels, f"{before.seconds * 1e3:.0f}", f"{after.seconds * 1e3:.0f}", f"{after.seconds / before.seconds:.1f}")


def walls(bench: Bench) -> None:
    """40,000 walls with 48 properties each"""

    def rules(present: int, missing: int) -> Command:
        return [bench.generated(f"walls.{present}-present.{missing}-missing.ids", generate.wall_rules, present, missing)]

    rows = {
        "48 present": rules(48, 0),
        "48 missing": rules(0, 48),
        "24 present, 24 missing": rules(24, 24),
        "48 present, 48 missing": rules(48, 48),
    }
    print_cost_head()
    *_, half, whole = print_costs(bench, bench.generated("walls.ifc", generate.walls), rows)
    print(f"\nTwice the requirements take {whole.seconds / half.seconds:.1f} times as long.")


def delivery(bench: Bench) -> None:
    """Ten copies of the first model in one run, with handover"""
    model = bench.grown(bench.models[0])
    with tempfile.TemporaryDirectory(dir=bench.folder) as folder:
        # Links would be recognised as one file.
        for number in range(10):
            shutil.copyfile(model, Path(folder, f"{number}.ifc"))
        one, ten = side_by_side([bench.check(model, HANDOVER), bench.check(folder, HANDOVER)], bench.runs)
    print_head(["Model"], ["One, peak MB", "Ten, peak MB", "Times as much"])
    print_row(model.stem, f"{one.peak_bytes / 1e6:.0f}", f"{ten.peak_bytes / 1e6:.0f}", f"{ten.peak_bytes / one.peak_bytes:.1f}")


def extras(bench: Bench) -> None:
    """A full JSON report, a large public IDS, and start-up"""
    rows: dict[str, Command] = {"partof, as JSON": [PARTOF, "--format", "json"]}
    if bench.many_rules:
        rows[bench.many_rules.stem] = [bench.many_rules]
    print_cost_head()
    for model in bench.models:
        # A public IDS may hold invalid specifications, which give exit code 2.
        print_costs(bench, bench.grown(model), rows, verdicts=(0, 1, 2))
    (start_up,) = side_by_side([bench.check(ROOT / "fixtures/example")], bench.runs)
    print(f"\nAll of fixtures/example takes {start_up.seconds * 1e3:.1f} ms.")


def scaling(bench: Bench) -> None:
    """Ten times the size"""
    print_head(["Model", "IDS"], ["ms", "Ten times the size, ms", "Times as long"])
    for model in bench.models:
        large = bench.grown(model, 10 * bench.megabytes)
        for ids in (PARTOF, HANDOVER):
            print_growth([model.stem, ids.stem], bench.check(bench.grown(model), ids), bench.check(large, ids), bench.runs)
        large.unlink()


def print_peers(bench: Bench, model: Path, ids: Path, label: str) -> None:
    """Runs each checker that is installed beside this Python once."""
    others = {}
    if importlib.util.find_spec("ifctester"):
        others["ifctester"] = measure([sys.executable, "-m", "ifctester", ids, model], (0,), bench.cap)
    if ifcfast := shutil.which("ifcfast", path=Path(sys.executable).parent):
        others["ifcfast"] = measure([ifcfast, "ids", ids, model], (0, 3), bench.cap)
    (ours,) = side_by_side([bench.check(model, ids)], bench.runs)
    for name, theirs in others.items():
        over = "over " if theirs.seconds >= bench.cap else ""
        figures = [f"{over}{theirs.seconds:.1f}", f"{ours.seconds * 1e3:.0f}", f"{over}{theirs.seconds / ours.seconds:.0f}"]
        print_row(model.stem, label, name, *figures)


def print_peers_head() -> None:
    print_head(["Model", "IDS", "Checker"], ["Its time, s", "Ours, ms", "Times faster"])


def peers(bench: Bench) -> None:
    """Other checkers, with ten specifications"""
    print_peers_head()
    for model in bench.models:
        for ids in (PARTOF, HANDOVER):
            print_peers(bench, bench.grown(model), ids, ids.stem)


def catalogue_peers(bench: Bench) -> None:
    """Other checkers, with a catalogue"""
    print_peers_head()
    for model, catalogue in bench.catalogue_of_each_model().items():
        print_peers(bench, bench.grown(model, SMALL_MEGABYTES), catalogue, "catalogue")


def count_lines(model: Path, text: bytes) -> int:
    with model.open("rb") as file:
        return sum(text in line for line in file)


def counts_of(bench: Bench, model: Path, ids: Path, copies: int = 1) -> dict[str, list[int]]:
    """The elements that each specification applies to and fails on, in so many copies of the model."""
    report = subprocess.run(bench.check(model, ids, "--format", "json"), stdout=subprocess.PIPE, check=False).stdout
    specifications = json.loads(report)["checks"][0]["specifications"]
    return {key: [found[key] * copies for found in specifications] for key in ("applicable", "failed")}


def counts(bench: Bench) -> None:
    """The counts on a grown model are the original's times the number of copies"""
    print_head(["Model", "IDS"], ["Copies", "Applicable", "Failed"])
    catalogue_of = bench.catalogue_of_each_model()
    for model in bench.models:
        pairs = {PARTOF: bench.grown(model), HANDOVER: bench.grown(model)}
        if model in catalogue_of:
            pairs[catalogue_of[model]] = bench.grown(model, SMALL_MEGABYTES)
        for ids, grown in pairs.items():
            copies = count_lines(grown, b"IFCOWNERHISTORY(") // count_lines(model, b"IFCOWNERHISTORY(")
            found = counts_of(bench, grown, ids)
            if found != counts_of(bench, model, ids, copies):
                sys.exit(f"wrong counts on {grown.name} with {ids.name}: {found}")
            print_row(grown.stem, ids.stem, str(copies), str(sum(found["applicable"])), str(sum(found["failed"])))


# `counts` comes last, since reading a report raises the peak memory that later commands inherit.
TABLES = {
    table.__name__.replace("_", "-"): table
    for table in (basic, catalogues, selectors, assemblies, walls, delivery, extras, scaling, peers, catalogue_peers, counts)
}
QUICK_TABLES = ["basic", "catalogues", "selectors", "assemblies", "walls"]
CATALOGUE_TABLES = ["catalogues", "selectors", "catalogue-peers"]


def parse_arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {name:16} {table.__doc__}" for name, table in TABLES.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"tables:\n{listing}", formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("models", type=Path, nargs="+", help="plain .ifc files to grow")
    parser.add_argument("--catalogues", type=Path, metavar="FOLDER", help="holds an IDS named like each model")
    parser.add_argument("--many-rules", type=Path, metavar="IDS", help="a large IDS to time as well")
    parser.add_argument("--table", action="append", choices=TABLES, metavar="NAME", help="print only this table; repeatable")
    parser.add_argument("--quick", action="store_true", help=f"3 runs, and unless --table is given only: {', '.join(QUICK_TABLES)}")
    parser.add_argument("--binary", type=Path, help="the program to time; by default a release build is made")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep generated inputs here, and use those that it has")
    parser.add_argument("--megabytes", type=int, default=200, help="the size to grow models to (200)")
    parser.add_argument("--runs", type=int, help="how many runs each median is of (15)")
    parser.add_argument("--cap", type=float, default=60, metavar="SECONDS", help="the time allowed to another checker (60)")
    return parser.parse_args()


def main() -> None:
    options = parse_arguments()
    chosen = options.table or (QUICK_TABLES if options.quick else TABLES)
    if not options.binary:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench(
            binary=(options.binary or ROOT / "target/release/ids-partof").resolve(),
            models=options.models,
            catalogues=options.catalogues,
            many_rules=options.many_rules,
            folder=options.keep or Path(temporary),
            megabytes=options.megabytes,
            runs=options.runs or (3 if options.quick else 15),
            cap=options.cap,
        )
        bench.folder.mkdir(parents=True, exist_ok=True)
        for name, table in TABLES.items():
            if name not in chosen:
                continue
            print(f"\n## {table.__doc__}\n", flush=True)
            if name in CATALOGUE_TABLES and not bench.catalogues:
                print("Left out, as it needs --catalogues.")
            else:
                table(bench)


if __name__ == "__main__":
    main()

"""Measures the time and peak memory of whole processes."""

import os
import statistics
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path

Command = list[str | Path]

# The unit of `ru_maxrss`.
RSS_BYTES = 1 if sys.platform == "darwin" else 1024


@dataclass
class Sample:
    seconds: float
    cpu_seconds: float
    peak_bytes: float


def measure(command: Command, verdicts: tuple[int, ...] = (0, 1), cap: float | None = None) -> Sample:
    """Any exit code but the verdicts ends the benchmark. A run that is stopped at the cap counts as taking that long."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    timer = threading.Timer(cap or 0, process.kill)
    if cap:
        timer.start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    was_stopped = cap and seconds >= cap
    if process.returncode not in verdicts and not was_stopped:
        sys.exit(f"exit code {process.returncode} from: {' '.join(map(str, command))}")
    return Sample(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * RSS_BYTES)


def side_by_side(commands: list[Command], runs: int, verdicts: tuple[int, ...] = (0, 1)) -> list[Sample]:
    """The medians for each command. They take turns, so that a busy moment hits them all; the first round only warms up."""
    rounds = [[measure(command, verdicts) for command in commands] for _ in range(runs + 1)]
    return [
        Sample(
            seconds=statistics.median(sample.seconds for sample in samples),
            cpu_seconds=statistics.median(sample.cpu_seconds for sample in samples),
            peak_bytes=statistics.median(sample.peak_bytes for sample in samples),
        )
        for samples in zip(*rounds[1:], strict=True)
    ]

"""`python -m ids_partof` is the ids-partof command, for when the folder of scripts is not on PATH."""

import os
import signal
import subprocess
import sys

from ._program import program


def main() -> None:
    command = [str(program()), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows cannot replace a process. Ctrl+C reaches the program too, which decides the exit code.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    else:
        os.execv(command[0], command)


if __name__ == "__main__":
    main()

"""The `pascal-tiling` command, which `python -m pascal_tiling` runs too."""

import os
import signal
import sys

from . import _native


def main(program: list[str] | None = None) -> int:
    """Run the process's command line, and return the exit code.

    `program` is the words that start the command again, as a Slurm script must.
    """
    # The command has its own handler. Python's would be called too, and raise afterwards.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # If a standard stream is closed, the next file to be opened must not take its place.
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(spare, True)
    os.close(spare)
    return _native.command(program or [os.path.realpath(sys.argv[0])], sys.argv)


if __name__ == "__main__":
    sys.exit(main([sys.executable, "-m", "pascal_tiling"]))

import shutil
import subprocess
import sys
import sysconfig
import textwrap

import pytest


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def program():
    """The `pascal-tiling` that was installed with the package."""
    return shutil.which("pascal-tiling", path=sysconfig.get_path("scripts"))


@pytest.fixture
def command(program):
    """Runs a command line, and gives what it printed."""

    def run(line):
        return subprocess.run([program, *line.split()], check=True, capture_output=True).stdout

    return run


@pytest.fixture
def script():
    """Runs code in a process of its own, which must end well and in silence on stderr."""

    def run(code):
        code = "import pascal_tiling as pt\n" + textwrap.dedent(code)
        ended = subprocess.run(
            [sys.executable, "-c", code], capture_output=True, text=True, timeout=120
        )
        assert (ended.returncode, ended.stderr) == (0, "")
        return ended.stdout.strip()

    return run

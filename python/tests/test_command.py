"""The command that the package installs behaves as the binary does."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path
from subprocess import PIPE

import pytest

import pascal_tiling as pt

unix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and a shell")


@pytest.fixture(params=["script", "module"])
def start(request, program):
    return [program] if request.param == "script" else [sys.executable, "-m", "pascal_tiling"]


def test_exit_codes(start):
    document = pt.sweep(2, 1000).to_dict()
    document["results"]["primes"] += 1
    Path("wrong.json").write_text(json.dumps(document))
    for line, code, said in [
        ("--version", 0, f"pascal-tiling {pt.__version__}"),
        ("test 91", 0, "91 is composite"),
        ("verify wrong.json", 1, "refuted"),
        ("sweep --to 0-1", 2, "negative"),
        ("sweep", 2, "error: the range has no end"),
        ("", 2, "Usage: pascal-tiling"),
    ]:
        ended = subprocess.run([*start, *line.split()], capture_output=True)
        assert ended.returncode == code, line
        assert said.encode() in (ended.stderr if code == 2 else ended.stdout), line
        assert b"Traceback" not in ended.stderr


def test_it_reads_standard_input(program):
    ended = subprocess.run([program, "test", "--json"], input=b"97\n", capture_output=True)
    assert json.loads(ended.stdout) == pt.test(97).to_dict()


def test_a_closed_pipe_ends_it_in_silence(program):
    with subprocess.Popen([program, "list", "--to", "1e12"], stdout=PIPE, stderr=PIPE) as process:
        assert process.stdout.readline().startswith(b"n,verdict")
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (0, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_gives_one_message(program):
    with open("/dev/full", "wb") as full:
        ended = subprocess.run([program, "test", "91"], stdout=full, stderr=PIPE)
    assert (ended.returncode, len(ended.stderr.splitlines())) == (2, 1)


@unix_only
def test_closed_streams_damage_no_file(program):
    line = '"$0" sweep --to 1e5 -v --checkpoint saved <&- >&- 2>&-'
    subprocess.run(["sh", "-c", line, program], check=True)
    assert pt.merge("saved") == pt.sweep(2, 1e5)


@pytest.mark.skipif(sys.platform != "linux", reason="needs names that are not text")
def test_a_name_that_is_not_text(program):
    subprocess.run([program, "census", "9", "--out", b"\xff.json"], check=True, stdout=PIPE)
    assert pt.load(os.fsdecode(b"\xff.json")) == pt.census(9)


@unix_only
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_saves_the_checkpoint_and_gives_130(program, stop):
    line = "sweep --to 1e15 --check none --checkpoint saved"
    with subprocess.Popen([program, *line.split()], stderr=PIPE, text=True) as process:
        while not Path("saved").exists() and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(stop)
        said = process.communicate(timeout=60)[1]
    assert process.returncode == 130
    assert "resumes from saved" in said
    assert "Traceback" not in said


@unix_only
def test_slurm_scripts_start_the_command_again(start):
    # With no PATH, no cluster that this machine belongs to can be asked.
    line = "slurm --shards 2 --dir job --dry-run -- sweep --to 1e5"
    printed = subprocess.check_output([*start, *line.split()], env={"PATH": ""}, text=True)
    os.mkdir("job")
    for name, script in re.findall(r"(?s)==> [^\n]*/(\w+\.sh) <==\n(.*?)(?===>)", printed):
        Path("job", name).write_text(script)
    for words in (["job/shard.sh", "0"], ["job/shard.sh", "1"], ["job/merge.sh"]):
        subprocess.run(["/bin/sh", *words], check=True, capture_output=True, env={"PATH": ""})
    assert pt.load("job/merged.json") == pt.sweep(2, 1e5)

"""Files pass both ways between Python and the command."""

import json
import os
import stat
import threading
from pathlib import Path

import pytest

import pascal_tiling as pt

OLD = Path(__file__).parents[2] / "crates" / "cli" / "tests" / "fixtures"


@pytest.mark.parametrize(
    "line",
    [
        "sweep --to 1000",
        "sweep --from 0 --to 1",
        "census 9",
        "pseudoprimes --test fermat --to 100",
        "compare --to 100",
        "claims --to 5",
        "lucas 15 --exact",
        "matrix W 80 --exact",
        "simplex X 4 --dim 3",
        "entry X 91 7 0",
        "entry X 2^64+1 274177 0",
        "binomial 5 3 --mod 9",
        "binomial 1e50 1e25 --mod 2^46",
        "binomial 100 50 --mod 1e20",
        "binomial 5e10 2e10 --mod 1e11+3",
        "verify sweep.json",
    ],
)
def test_any_saved_report_opens_whole(line, command):
    pt.sweep(2, 100).save("sweep.json")
    text = command(f"{line} --json")
    for encoding in ("utf-8", "utf-16"):
        Path("saved.json").write_text(text.decode(), encoding=encoding)
        report = pt.load("saved.json")
        assert report.to_dict() == json.loads(text)
    assert report.command == line.split()[0]
    assert repr(report).startswith("<")
    assert report._repr_html_()
    report.save("again.json")
    assert json.loads(Path("again.json").read_bytes()) == json.loads(text)

    damaged = json.loads(text)
    damaged["results"] = dict.fromkeys(damaged["results"], "?")
    with pytest.raises(ValueError, match="damaged"):
        pt.load(damaged)


@pytest.mark.parametrize("name", ["sweep", "census", "pseudoprimes"])
def test_the_first_releases_files(name):
    whole = pt.load(OLD / f"{name}.json")
    assert whole.results.keys() >= json.loads((OLD / f"{name}.json").read_text())["results"].keys()
    assert pt.verify(whole, pt.merge(OLD.glob(f"{name}-shard-*.json")))


def test_shards_from_both_sides_merge_on_both_sides(command):
    command("sweep --to 1e6 --shard 0/3 --out 0.json")
    pt.sweep(2, 1e6, shard=(1, 3)).save("1.json")
    pt.sweep(2, 1e6, shard=(2, 3), checkpoint=Path("2.checkpoint"))
    command("merge 0.json 1.json 2.checkpoint --out whole.json")
    ours = pt.merge("2.checkpoint", [Path("0.json"), pt.load("1.json")])
    assert ours == pt.load("whole.json") == pt.sweep(2, 1e6)
    assert b"confirmed" in command("verify 1.json")
    with pytest.raises(ValueError, match="missing"):
        pt.merge("0.json", "1.json")


def test_a_wrong_report_is_refuted_and_says_so():
    document = pt.sweep(2, 1000).to_dict()
    document["results"]["primes"] += 1
    outcome = pt.verify(pt.census(9), document)
    assert not outcome
    assert outcome.table()["status"] == ["confirmed", "refuted"]
    assert "REFUTED" in repr(outcome)
    assert "no plots" in pt.load(document)._repr_html_()


def test_a_long_list_is_not_called_confirmed_and_its_losses_are_found():
    whole = pt.pseudoprimes("fermat", 2, 10**9)
    outcome = pt.verify(whole, effort=2)
    sample = outcome.results.files[0].sample
    assert outcome
    assert sample.effort == 2
    assert f"a second search found {100 * sample.rediscovered // 5597}% of them" in repr(outcome)
    assert "confirmed" not in repr(outcome) + outcome._repr_html_()
    assert "1 checked only in part" in repr(pt.verify(pt.census(9), pt.lucas(77, exact=True)))

    document = whole.to_dict()
    kept = document["results"]["pseudoprimes"][:5000]
    document["results"] = {"count": len(kept), "pseudoprimes": kept}
    assert not pt.verify(document)
    with pytest.raises(ValueError, match="effort must be from 1"):
        pt.verify(whole, effort=0)


def test_a_disagreement_shows_in_the_repr():
    document = pt.sweep(2, 1000).to_dict()
    assert pt.load(document).passed
    document["check"]["disagreements"] = 1
    assert not pt.load(document).passed
    assert "DISAGREES" in repr(pt.load(document))


def test_a_page_is_saved_by_its_extension():
    pt.census(9).save("census.html")
    assert Path("census.html").read_text(encoding="utf-8").startswith("<!DOCTYPE html>")
    with pytest.raises(ValueError, match="no page"):
        pt.verify(pt.census(9)).save("verify.html")


def test_a_file_that_cannot_be_used():
    with pytest.raises(FileNotFoundError, match=r"absent\.json"):
        pt.load("absent.json")
    with pytest.raises(FileNotFoundError, match="absent"):
        pt.census(9).save("absent/census.json")
    with pytest.raises(FileNotFoundError, match="absent"):
        pt.sweep(2, 9, checkpoint="absent/checkpoint")
    with pytest.raises(IsADirectoryError):
        pt.census(9).save(".")
    Path("other.json").write_text("{}")
    with pytest.raises(ValueError, match="not a pascal-tiling document"):
        pt.load("other.json")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_written_to_and_not_replaced():
    os.mkfifo("pipe")
    writer = threading.Thread(target=pt.census(9).save, args=["pipe"], daemon=True)
    writer.start()
    assert pt.load("pipe") == pt.census(9)
    writer.join()
    assert stat.S_ISFIFO(os.stat("pipe").st_mode)


def test_files_of_numbers(command):
    command("list --from 2^64-2 --to 2^64+1 --out list.csv")
    assert pt.read_numbers("list.csv", column="n") == list(range(2**64 - 2, 2**64 + 2))
    Path("two.csv").write_text("a;b\n1.729;5\n2.465;7\n")
    assert pt.read_numbers("two.csv", column=1, thousands="point") == [1729, 2465]
    assert pt.read_numbers("two.csv", all_columns=True, thousands="point") == [1729, 5, 2465, 7]
    Path("bad.txt").write_text("5\n7\n1.5\n")
    with pytest.raises(ValueError, match=r"bad\.txt: line 3"):
        pt.read_numbers("bad.txt")
    with pytest.raises(FileNotFoundError, match=r"absent\.txt"):
        pt.read_numbers("absent.txt")

"""Results as values: equality, pickles, tables and what a notebook shows."""

import copy
import pickle

import pandas as pd
import pytest

import pascal_tiling as pt

MAKERS = {
    "record": pt.test,
    "witness": lambda n: pt.test(n).witness,
    "records": lambda n: pt.test([2, n]),
    "large records": lambda n: pt.test([2**128 + 1, n]),
    "sweep": lambda n: pt.sweep(2, n),
    "fields": lambda n: pt.sweep(2, n).results,
    "table": lambda n: pt.sweep(2, n).table(),
    "census": pt.census,
    "pseudoprimes": lambda n: pt.pseudoprimes("fermat", 2, n * 100),
    "comparison": lambda n: pt.compare(2, n),
    "claims": lambda n: pt.claims(n - 5),
    "audit": lambda n: pt.audit(bool, end=n),
    "lucas": pt.lucas,
    "verification": lambda n: pt.verify(pt.census(n)),
    "simplex": lambda n: pt.simplex("X", n, 2),
    "picture": lambda n: pt.draw("S", n),
}


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_a_result_is_a_value(make):
    result = make(9)
    assert result == make(9) == copy.deepcopy(result)
    assert result != make(10)
    assert result != 9
    for protocol in range(2, pickle.HIGHEST_PROTOCOL + 1):
        copied = pickle.loads(pickle.dumps(result, protocol))
        assert (type(copied), copied, repr(copied)) == (type(result), result, repr(result))
    assert " at 0x" not in repr(result)


def test_a_repr_stays_short():
    for result in (pt.records(2, 10**5), pt.lucas(10**4).results, pt.simplex("X", 50, 3)):
        assert len(repr(result)) < 1500


def test_records_are_a_sequence():
    records = pt.test([97, 91, 1, 2**40])
    assert records[-1] == pt.test(2**40)
    assert records[1:] == pt.test([91, 1, 2**40]) != pt.test([91, 1, 2**40], method="factor")
    assert records[records.is_prime] == pt.test([97])
    assert records.index(pt.test(1)) == 2
    with pytest.raises(IndexError):
        records[4]
    with pytest.raises(ValueError, match="read-only"):
        records.n[0] = 4


def test_a_missing_field_names_the_others():
    report = pt.sweep(2, 9)
    with pytest.raises(AttributeError, match="only tested, primes"):
        _ = report.results.prime
    assert {"check", "save"} <= set(dir(report))
    report.to_dict()["results"]["primes"] = 0
    assert report.results.primes == 4


@pytest.mark.parametrize("large", [2**64 - 1, 2**100 + 2])
def test_pandas_keeps_every_digit_beside_a_gap(large):
    frame = pt.test([97, large]).to_pandas()
    assert frame["n"].tolist() == [97, large]
    assert pd.isna(frame["residue"][0])
    assert int(frame["residue"][1]) == pt.test(large).witness.residue
    assert int(pt.Table({"x": [None, large]}).to_pandas()["x"][1]) == large


@pytest.mark.parametrize(
    "report",
    [
        pt.sweep(2, 1000, exact_rows="all"),
        pt.sweep(0, 1),
        pt.census(2, 9),
        pt.census(9, lines=True),
        pt.pseudoprimes("strong", 2, 100),
        pt.compare(2, 1000),
        pt.claims(4),
        pt.lucas(15, exact=True),
        pt.verify(pt.census(9)),
    ],
    ids=repr,
)
def test_every_table_goes_into_pandas(report):
    assert report.tables
    for name in report.tables:
        table = report.table(name)
        assert report.to_pandas(name).shape == (len(table), len(table.columns))
        assert len(pd.DataFrame(table)) == len(table)
    with pytest.raises(ValueError, match=report.tables[0]):
        report.table("absent")


def test_a_field_that_is_null_leaves_a_gap():
    assert pt.census(3, 4).table()["first_i"] == [None, 2]
    assert pt.census(3, 4).to_pandas()["first_i"].dtype == "Int64"


def test_what_a_notebook_shows():
    assert pt.draw("S", 35)._repr_png_().startswith(b"\x89PNG")
    for report in (
        pt.sweep(2, 1e4),
        pt.census(35),
        pt.lucas(705),
        pt.compare(2, 1e3),
        pt.compare_sizes(tests="fermat"),
        pt.pseudoprimes("fermat", 2, 1e5),
    ):
        shown = report._repr_html_()
        assert shown.count("<svg") == report.to_html().count("<svg") > 0
        assert "body {" not in shown
        assert ":root" not in shown


def test_a_sweep_has_its_prediction_beside_its_counts_even_if_saved_without():
    report = pt.sweep(2, 1e7, shard=(1, 2))
    older = pt.load({name: it for name, it in report.to_dict().items() if name != "predicted"})
    assert older == report
    for name in ("by_row", "by_octave"):
        frame = report.to_pandas(name)
        assert list(frame["predicted"]) == [it["count"] for it in report.predicted[name]]
        assert (frame["count"] / frame["predicted"]).between(0.9, 1.1).all()
        assert older.table(name) == report.table(name)


def test_several_sweeps_share_a_page():
    pt.sweep(1e9, 1e9 + 1e5).save("high.json")
    page = pt.report(pt.sweep(2, 1e5), "high.json")
    assert "2: high.json" in page
    assert page._repr_html_().count("<svg") == 1
    assert "too short for a close test" in page._repr_html_()
    assert "Census of 9" in pt.report(pt.census(9))
    with pytest.raises(ValueError, match=r"report 2: .* only sweeps can share a page"):
        pt.report(["high.json", pt.census(9)])
    with pytest.raises(ValueError, match="no document"):
        pt.report()


def test_a_users_text_stays_text():
    pt.census(9).save("a&b.json")
    assert "a&amp;b.json" in pt.verify("a&b.json")._repr_html_()
    assert "<script>" not in pt.Table({"<script>": ["<script>"]})._repr_html_()


def test_importing_loads_no_other_package(script):
    code = "import sys; print([it for it in ('numpy', 'pandas', 'tqdm') if it in sys.modules])"
    assert script(code) == "[]"


def test_a_comparison_says_that_a_test_stopped_at_its_limit():
    assert "1 stopped at a limit" in repr(pt.compare(10**9, 10**9 + 10, tests="catalan"))
    assert "limit" not in repr(pt.compare(2, 100, tests="catalan"))


def test_a_report_is_not_saved_under_the_name_of_a_table(tmp_path):
    with pytest.raises(ValueError, match="to_csv"):
        pt.sweep(2, 100).save(tmp_path / "sweep.csv")
    assert not (tmp_path / "sweep.csv").exists()


def test_records_take_a_list_of_places():
    records = pt.test([7, 8, 9])
    assert records[[0, 2]] == pt.test([7, 9])
    assert len(records[[]]) == len(pt.test(range(10**11, 0))) == 0


def test_pandas_integers_stay_exact():
    with pytest.raises(TypeError, match=r"n\[1\]"):
        pt.test(pd.Series([2**61 - 1, None], dtype="Int64"))
    frame = pd.DataFrame({"signed": [2**61 - 1], "unsigned": [2**64 - 59]})
    assert pt.test(frame).is_prime.all()

"""The examples in the docstrings and in the manual."""

import doctest
import importlib
import inspect
import pkgutil
from pathlib import Path

import pytest

import pascal_tiling as pt

MODULES = [pt] + [
    importlib.import_module(f"pascal_tiling.{found.name}")
    for found in pkgutil.iter_modules(pt.__path__)
]
EXAMPLES = [
    example
    for module in MODULES
    for example in doctest.DocTestFinder().find(module, globs={"pt": pt})
    if example.examples
]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_a_docstring(example):
    assert doctest.DocTestRunner().run(example).failed == 0


def test_every_function_and_method_has_an_example():
    public = [getattr(pt, name) for name in pt.__all__]
    methods = [
        member
        for kind in filter(inspect.isclass, public)
        for name, member in vars(kind).items()
        if not name.startswith("_")
    ]
    functions = list(filter(inspect.isfunction, public + methods))
    assert len(functions) > 30
    assert [it.__qualname__ for it in functions if ">>>" not in it.__doc__] == []


def test_the_manual():
    text = (Path(__file__).parents[2] / "docs/guide/python.md").read_text(encoding="utf-8")
    example = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, "manual", None, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert (failed, tried > 0) == (0, True)

"""Every requirement in pyproject.toml has both bounds, and the environment keeps within them."""

import tomllib
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement

SETTINGS = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
EXTRAS = SETTINGS["project"]["optional-dependencies"]
NEEDED = [*SETTINGS["project"]["dependencies"], *EXTRAS["test"]]
OTHERS = [
    *SETTINGS["build-system"]["requires"],
    *(line for extra, lines in EXTRAS.items() if extra != "test" for line in lines),
]


@pytest.mark.parametrize("line", [*NEEDED, *OTHERS])
def test_a_requirement_has_both_bounds(line):
    assert {">=", "<"} <= {bound.operator for bound in Requirement(line).specifier}


def test_the_installed_versions_are_within_the_bounds():
    """The other extras are installed only for their own commands."""
    present = [r for r in map(Requirement, OTHERS) if any(metadata.distributions(name=r.name))]
    versions = {r: metadata.version(r.name) for r in (*map(Requirement, NEEDED), *present)}
    assert {str(r): version for r, version in versions.items() if version not in r.specifier} == {}

import re
from pathlib import Path

import pytest

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from scripts import build_example, build_table_reference

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_table_reference_is_current():
    assert (
        build_table_reference.TARGET.read_text(encoding="utf-8")
        == build_table_reference.reference()
    )


def test_the_bundled_example_is_what_its_script_builds():
    assert example_study() == build_example.build()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_python_example_runs(kernels, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    api.save(example_study(), "study.xlsx")
    [code] = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(encoding="utf-8"), re.S
    )
    exec(code, {})
    assert api.evaluate("doors", api.load("plan.xlsx")).feasible

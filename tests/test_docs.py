import re
import shlex
from pathlib import Path

import pytest

from crossdock_gui import api, cli
from crossdock_gui.bundled import example_study
from crossdock_gui.study.scenarios.viewing import in_scenario
from crossdock_gui.ui.actions import MENUS
from crossdock_gui.ui.manual import topics
from scripts import build_example, build_table_reference
from tests.studies import write_sheets

ROOT = Path(__file__).parent.parent
PAGES = {
    path.stem: path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
}
COMMAND = r"(?:crossdock|python run\.py) (?!test|lint|benchmark|installer)"
# These start the window, which needs a process of its own. Other tests run them so.
WITH_WINDOW = ("--example", "self-test")


def fenced(page):
    blocks = "".join(re.findall(r"^```\w*\n(.*?)^```", PAGES[page], re.S | re.M))
    return [line for line in re.findall(f"^{COMMAND}(.*)", blocks, re.M) if line not in WITH_WINDOW]


def test_the_table_reference_is_current():
    assert PAGES[build_table_reference.TARGET.stem] == build_table_reference.reference()


def test_the_bundled_example_is_what_its_script_builds():
    assert example_study() == build_example.build()


def test_help_and_the_readme_list_every_page_in_one_order():
    listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\.md\)", PAGES["README"], re.M)
    assert listed == list(topics.TOPICS) and {*listed, "README"} == PAGES.keys()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_a_file_and_its_heading(page):
    folder = ROOT if page == "README" else ROOT / "docs"
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        assert (folder / file).exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[Path(file).stem or page], re.M)
            assert anchor in map(topics.anchor, headings), f"{file}#{anchor}"


def test_help_on_each_page_leads_to_a_heading():
    for topic, _, anchor in (link.partition("#") for link in topics.HELP_ON_PAGE.values()):
        assert anchor in ["", *map(topics.anchor, re.findall(r"^#+ (.*)", PAGES[topic], re.M))]


def test_every_menu_item_that_the_docs_name_exists():
    items = {"View > Theme"} | {
        f"{menu} > {item.label}".replace("&", "").rstrip("…")
        for menu, own in MENUS.items()
        for item in filter(None, own)
    }
    named = re.findall(r"(?=\b([A-Z]\w+ > [\w' -]+))", " ".join(" ".join(PAGES.values()).split()))
    assert len(named) > 10
    assert [n for n in named if not any(n.startswith(i) or i.startswith(n) for i in items)] == []


def test_the_docs_name_every_command_and_flag_and_no_others():
    flags = {
        name: {flag for each in command.params for flag in each.opts if flag.startswith("--")}
        for name, command in cli.crossdock.commands.items()
    }
    reference = PAGES["command-line"]
    assert set(re.findall(r"^\| `crossdock ([a-z-]+)\b", reference, re.M)) == flags.keys() - {
        "open"
    }
    assert set(re.findall(r"--[a-z][a-z-]+", reference)) == set().union(*flags.values())
    for name, rest in re.findall(f"`{COMMAND}([a-z][a-z-]+)([^`]*)`", "".join(PAGES.values())):
        assert set(re.findall(r"--[a-z-]+", rest)) <= flags[name], name


@pytest.fixture
def folder(kernels, tmp_path, monkeypatch):
    """With the files that the docs' examples take as given."""
    monkeypatch.chdir(tmp_path)
    for name in ("study.xlsx", "study.crossdock", "resources/example.crossdock"):
        Path(name).parent.mkdir(exist_ok=True)
        api.save(example_study(), name)
    for week in (12, 13):
        header = "Shipment no", "Origin", "Destination", "Gross weight (lb)"
        write_sheets(f"week{week}.xlsx", {"Export": [header, (f"S{week}", "Mill", "Depot", 900)]})


@pytest.mark.parametrize("page", list(filter(fenced, PAGES)))
def test_the_commands_run(page, folder, capsys):
    for line in fenced(page):
        words = shlex.split(re.sub(r"--time-limit \d+", "--time-limit 0.5", line))
        assert cli.run(words) == 0, f"{line}\n{capsys.readouterr().err}"
        assert "--out" not in words or Path(words[words.index("--out") + 1]).stat().st_size


def test_the_python_example_runs(folder):
    [code] = re.findall(r"```python\n(.*?)```", PAGES["python"], re.S)
    exec(code, {})
    assert api.evaluate("doors", api.load("plan.xlsx")).feasible


def test_the_example_of_a_scenario_imports(folder):
    lines = re.findall(r"^\| ((?:Scenario|Peak) \|.*) \|$", PAGES["scenarios"], re.M)
    rows = [[cell.strip() or None for cell in line.split("|")] for line in lines]
    changes = api.load(write_sheets("s.xlsx", {"Scenarios": rows}))["Scenarios"]
    peak = in_scenario(base := example_study().with_tables(changes), "Peak")
    assert api.check(peak) == []
    assert sum(peak["Volumes"]["Pallets"]) == pytest.approx(1.3 * sum(base["Volumes"]["Pallets"]))
    assert peak["Cross-docks"]["Status"].count("closed") == 1

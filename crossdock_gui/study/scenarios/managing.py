"""Adding, renaming and deleting scenarios. Each returns the study that the user then sees."""

from dataclasses import replace

from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.scenarios.changes import changes_of, with_changes
from crossdock_gui.study.scenarios.viewing import in_scenario, name_of, names_in, whole
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import SCENARIOS


def check_name(study: Study, name: str, *, renaming: bool = False) -> None:
    if not name_key(name):
        raise InputError("A scenario needs a name. Type one.")
    own = name_of(study) if renaming else ""
    if name_key(name) in {name_key(each) for each in names_in(study) if each != own}:
        raise InputError(f"There is a scenario {quoted(name)} already. Choose another name.")


def add_scenario(study: Study, name: str) -> Study:
    """It begins as a copy of the one that the study is in."""
    check_name(study, name)
    base, source = whole(study), name_of(study)
    changes = changes_of(base[SCENARIOS], source).values() if study.view else ()
    plans = {**base.plans, name_key(name): base.plans.get(name_key(source), Study())}
    base = replace(base.with_tables(with_changes(base[SCENARIOS], name, changes)), plans=plans)
    return in_scenario(base, name)


def rename_scenario(study: Study, name: str) -> Study:
    check_name(study, name, renaming=True)
    base, old = whole(study), name_of(study)
    table = base[SCENARIOS]
    table = table.with_cells({(row, "Scenario"): name for row in changes_of(table, old)})
    plans = {
        name_key(name) if key == name_key(old) else key: own for key, own in base.plans.items()
    }
    history = tuple(
        replace(kept, scenario=name) if kept.scenario == old else kept for kept in base.history
    )
    return in_scenario(replace(base.with_tables(table), plans=plans, history=history), name)


def delete_scenario(study: Study) -> Study:
    """Its runs are kept."""
    base, name = whole(study), name_of(study)
    table = base[SCENARIOS]
    gone = changes_of(table, name)
    plans = {key: own for key, own in base.plans.items() if key != name_key(name)}
    table = table.with_rows([row for row in range(len(table)) if row not in gone])
    return replace(base.with_tables(table), plans=plans)

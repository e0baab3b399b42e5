"""A scenario as a study like any other, and the way back from its edits to its changes."""

from dataclasses import replace

from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.scenarios.applying import apply_changes, faults_of
from crossdock_gui.study.scenarios.changes import (
    BASE,
    SCALE,
    Change,
    changes_of,
    scenario_names,
    with_changes,
)
from crossdock_gui.study.scenarios.differences import differences
from crossdock_gui.study.schema import Role, TableSpec
from crossdock_gui.study.study import Study, View
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCENARIOS, table_spec


def names_in(study: Study) -> list[str]:
    """The base first."""
    return [BASE, *scenario_names(whole(study)[SCENARIOS])]


def name_of(study: Study) -> str:
    return study.view.name if study.view else BASE


def in_scenario(study: Study, name: str) -> Study:
    """Until it is solved, a scenario has the base's plans. Raises `InputError`."""
    base, names = whole(study), {name_key(each): each for each in names_in(study)}
    if (key := name_key(name)) not in names:
        raise InputError(f"There is no scenario {quoted(name)}. Use {listed(names.values())}.")
    if key == name_key(BASE):
        return base
    changes, own = changes_of(base[SCENARIOS], name), base.plans.get(key, Study())
    faults = faults_of(base, changes)
    made = apply_changes(base, [change for row, change in changes.items() if row not in faults])
    made = made.without(SCENARIOS).with_tables(*own.tables.values())
    runs = {**base.runs, **own.runs}
    view = View(names[key], base, made.tables, runs, tuple(faults.values()))
    return Study(made.tables, runs, history=base.history, view=view)


def whole(study: Study) -> Study:
    """The base, with every scenario, and so with all that was edited in this one."""
    return view.base if (view := settled(study).view) else study


def settled(study: Study) -> Study:
    """With the edits since it was last settled noted in the base."""
    if (view := study.view) is None:
        return study
    edited = [
        table_spec(name)
        for name in dict.fromkeys([*view.tables, *study.tables])
        if view.tables.get(name) is not study.tables.get(name)
    ]
    if not edited and study.runs == view.runs and study.history is view.base.history:
        return study
    base = _with_own_plans(view, study, [spec for spec in edited if spec.role is Role.PLAN])
    shared = (study[spec] for spec in edited if spec.role in (Role.TODAY, Role.EXTRA))
    base = replace(base.with_tables(*shared), history=study.history)
    for name in scenario_names(imported := study[SCENARIOS]):
        if name_key(name) != name_key(view.name):
            changes = changes_of(imported, name).values()
            base = base.with_tables(with_changes(base[SCENARIOS], name, changes))
    if changed := [spec for spec in edited if spec.role in (Role.INPUT, Role.PINS)]:
        base = base.with_tables(_noting(base, view.name, study, changed))
    study = study.without(SCENARIOS)
    faults = faults_of(base, changes_of(base[SCENARIOS], view.name)) if view.faults else {}
    return replace(study, view=View(view.name, base, study.tables, study.runs, (*faults.values(),)))


def _with_own_plans(view: View, study: Study, edited: list[TableSpec]) -> Study:
    runs = {planner: run for planner, run in study.runs.items() if run != view.runs.get(planner)}
    if not (edited or runs):
        return view.base
    own = view.base.plans.get(key := name_key(view.name), Study())
    # An empty table stays, as it hides the base's.
    own = Study({**own.tables, **{spec.name: study[spec] for spec in edited}}, {**own.runs, **runs})
    return replace(view.base, plans={**view.base.plans, key: own})


def _noting(base: Study, name: str, study: Study, edited: list[TableSpec]) -> Table:
    """Factors stay factors, and a change that can't be made stays for the user to mend."""
    changes = changes_of(base[SCENARIOS], name)
    faults = faults_of(base, {row: c for row, c in changes.items() if c.spec in edited})
    kept = {
        row: change
        for row, change in changes.items()
        if row in faults or change.action == SCALE or change.spec not in edited
    }
    factors = [c for row, c in kept.items() if c.spec in edited and row not in faults]
    scaled = apply_changes(base, factors)
    new = [change for spec in edited for change, _ in differences(scaled, study, spec)]
    return with_changes(base[SCENARIOS], name, [*kept.values(), *new])


def with_change(study: Study, change: Change) -> Study:
    """For a study that is a scenario."""
    base, name = whole(study), name_of(study)
    changes = [*changes_of(base[SCENARIOS], name).values(), change]
    return in_scenario(base.with_tables(with_changes(base[SCENARIOS], name, changes)), name)

"""Which table each role goes to, in a list that has places of several kinds."""

from collections import defaultdict
from collections.abc import Mapping

from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.known_places import KnownPlaces
from crossdock_gui.exchange.mapping.patterns import names_table
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import BY_ROLE, ROLE, SKIP
from crossdock_gui.exchange.parse.meanings import mentioned
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.tables import CROSS_DOCKS, STORES, SUPPLIERS, WAREHOUSES

MOST_ROLES = 30
_ORDER = CROSS_DOCKS.name, SUPPLIERS.name, WAREHOUSES.name, STORES.name


def table_for_role(role: str) -> str:
    named = next((table for table in _ORDER if names_table(role, table)), SKIP)
    return named or (STORES.name if "demand" in mentioned(role) else SKIP)


def roles_in(source: Source, step: Step, known: KnownPlaces) -> Mapping[str, str]:
    """A table for each role that the source has. The choices that the step has made stay."""
    role_title, name_title = step.title_for(ROLE), step.title_for("Name") or ""
    if step.spec is not BY_ROLE or role_title not in source.columns or role_title is None:
        return {}
    members: dict[str, list[object]] = defaultdict(list)
    roles = source.columns[role_title]
    for role, name in zip(roles, source.columns.get(name_title, roles), strict=True):
        if has_content(role):
            members[text_of(role)].append(name)
    # In a list of stores, a role such as a brand's name is still a store.
    usual = table_for_role(name_title) or table_for_role(step.sheet)
    tables = {
        role: known.table_of(names) or table_for_role(role) or usual
        for role, names in list(members.items())[:MOST_ROLES]
    }
    depots = [role for role, table in tables.items() if table == WAREHOUSES.name]
    only_stores = set(tables.values()) - {SKIP} == {WAREHOUSES.name, STORES.name}
    if only_stores and len(depots) == len(members[depots[0]]) == 1:
        tables[depots[0]] = CROSS_DOCKS.name  # one depot among stores is where their routes start
    return {role: step.roles.get(role, table) for role, table in tables.items()}

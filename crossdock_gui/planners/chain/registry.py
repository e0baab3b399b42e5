"""Every step of the chain, by the planner whose plan it starts from."""

from collections.abc import Mapping

from crossdock_gui.planners.chain.from_plans import DOORS_LINK, LOADS_LINK, SCHEDULE_LINK
from crossdock_gui.planners.chain.link import Handover
from crossdock_gui.planners.chain.site_day import NETWORK_LINK
from crossdock_gui.planners.options import read_options
from crossdock_gui.planners.result import Result
from crossdock_gui.study.findings import InputError

LINKS = {link.source.name: link for link in (NETWORK_LINK, LOADS_LINK, DOORS_LINK, SCHEDULE_LINK)}


def hand_on(result: Result, given: Mapping[str, object]) -> Handover:
    """What isn't given has its default. Raises `InputError`."""
    link = LINKS[result.prepared.planner.name]
    if not result.feasible:
        raise InputError("The plan breaks rules, so it can't be handed on. Solve the study first.")
    questions = link.questions(result)
    defaults = {column.name: value for column, value in questions.items()}
    return link.hand_on(result, defaults | read_options(list(questions), given, "This step"))

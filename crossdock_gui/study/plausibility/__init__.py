"""The check of sense: numbers that are valid, but probably in the wrong unit or column.

Each doubt is a warning that names the evidence and the likely cause. Nothing is converted unless
the user chooses one of its corrections.
"""

from dataclasses import replace

from crossdock_gui.study.doubt import Correction, Doubt
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.plausibility.correcting import corrected
from crossdock_gui.study.plausibility.freight import freight_doubts
from crossdock_gui.study.plausibility.ltl_rates import ltl_doubts
from crossdock_gui.study.plausibility.operations import operations_doubts
from crossdock_gui.study.plausibility.prices import price_doubts
from crossdock_gui.study.plausibility.roads import road_doubts
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import SETTINGS

__all__ = ["Correction", "Doubt", "check_plausibility", "corrected", "doubts"]

_CHECKS = (road_doubts, freight_doubts, price_doubts, ltl_doubts, operations_doubts)


def doubts(study: Study) -> list[Doubt]:
    return [doubt for check in _CHECKS for doubt in check(study)]


def check_plausibility(study: Study) -> list[Finding]:
    """Each doubt as a warning, at the first of its rows."""
    return [replace(_warning(study, doubt), doubt=doubt) for doubt in doubts(study)]


def _warning(study: Study, doubt: Doubt) -> Finding:
    if doubt.table == SETTINGS.name and (setting := find_setting(doubt.column)):
        return study.finding(setting, doubt.message, Severity.WARNING)
    row = doubt.rows[0] if doubt.rows else None
    return study[doubt.table].finding(row, doubt.column, doubt.message, Severity.WARNING)

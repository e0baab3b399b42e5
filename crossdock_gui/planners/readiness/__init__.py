"""Which questions a study can answer, and the few values that it still lacks for them."""

from crossdock_gui.planners.readiness.registry import VALUE_NAMES
from crossdock_gui.planners.readiness.status import Readiness, readiness
from crossdock_gui.planners.readiness.values import missing_values, with_values

__all__ = ["VALUE_NAMES", "Readiness", "missing_values", "readiness", "with_values"]

"""A network's broken rules and impossible limits, in the study's words and with their numbers."""

from crossdock_gui.planners.network.inputs import Inputs
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, Severity, quoted
from solvers.network.plan import Evaluation, Rule, Violation
from solvers.network.shortfalls import Cause, Shortfall

_BROKEN = Severity.BROKEN_RULE


def _apart(value: float, limit: float) -> tuple[str, str]:
    """Two amounts with one decimal, or with as many more as it takes to tell them apart."""
    digits = next((n for n in range(1, 6) if round(value, n) != round(limit, n)), 6)
    return amount(round(value, digits)), amount(round(limit, digits))


def explain_shortfall(inputs: Inputs, shortfall: Shortfall) -> Finding:
    problem, study, n = inputs.problem, inputs.study, shortfall.place
    needed, available = _apart(shortfall.needed, shortfall.available)
    often = counted(problem.frequencies[-1], "time")
    match shortfall.cause:
        case Cause.SMALL_WAREHOUSE:
            message = (
                f"{quoted(inputs.warehouses.names[n])} holds {available} pallets, but one delivery "
                f"from each of its suppliers takes {needed}, even if all deliver {often} a cycle. "
                "Raise its capacity, or add a higher frequency."
            )
            return inputs.warehouses.finding(n, "Capacity", message)
        case Cause.TOO_MANY_FORCED:
            message = (
                f"At most {available} may be open, but Cross-docks forces {needed} open. Raise "
                "this limit, or clear a Status."
            )
            return study.finding(settings.MOST_SITES, message, _BROKEN)
        case Cause.FORCED_MINIMUMS:
            message = (
                f"The sites that are forced open need {needed} pallets together, and all "
                f"suppliers bring {available}. Lower a minimum, or clear a Status."
            )
            return study[tables.CROSS_DOCKS].finding(None, "Minimum pallets", message, _BROKEN)
    forced = f"{quoted(inputs.sites.names[n])} is forced open"
    match shortfall.cause:
        case Cause.FORCED_MINIMUM:
            message = (
                f"{forced} and needs {needed} pallets, but all the suppliers that fit it bring "
                f"{available}. Lower its minimum, or clear its Status."
            )
        case Cause.THIN_LANES:
            message = (
                f"{forced} and needs freight, but a lane must carry {needed} pallets and its "
                f"fullest could get {available}. Lower Minimum lane pallets, or clear its Status."
            )
        case Cause.UNEVEN_DAYS:
            message = (
                f"{forced}, and a workload tolerance of {amount(100 * (problem.tolerance or 0))}% "
                f"needs freight on all {needed} days. Its suppliers make at most {available} "
                "deliveries. Add a higher frequency, or clear the tolerance."
            )
    return inputs.sites.finding(n, "Minimum pallets", message)


def explain_violation(inputs: Inputs, evaluation: Evaluation, violation: Violation) -> Finding:
    problem, study, n = inputs.problem, inputs.study, violation.site
    value, limit = _apart(violation.amount, violation.limit)
    warehouse = quoted(inputs.warehouses.names[violation.warehouse])
    if violation.rule is Rule.WAREHOUSE_CAPACITY:
        message = (
            f"{warehouse} holds {limit} pallets, and one delivery from each of its suppliers takes "
            f"{value}. Have some deliver more often, or raise its capacity."
        )
        return inputs.warehouses.finding(violation.warehouse, "Capacity", message)
    if violation.rule is Rule.MOST_SITES:
        message = f"The plan opens {value}, and at most {limit} may be open. Solve again."
        return study.finding(settings.MOST_SITES, message, _BROKEN)
    site = quoted(inputs.sites.names[n])
    match violation.rule:
        case Rule.CLOSED_SITE:
            message = f"{site} is closed, and the plan sends it {value} pallets. Solve again."
            return inputs.sites.finding(n, "Status", message)
        case Rule.SITE_MINIMUM:
            message = (
                f"{site} gets {value} pallets and needs {limit}. Send it more, or lower its "
                "minimum."
            )
            return inputs.sites.finding(n, "Minimum pallets", message)
        case Rule.SITE_MAXIMUM:
            message = (
                f"{site} gets {value} pallets and takes {limit}. Send it less, or raise its "
                "maximum."
            )
            return inputs.sites.finding(n, "Maximum pallets", message)
        case Rule.THIN_LANE:
            message = (
                f"The lane from {site} to {warehouse} carries {value} pallets, and a lane needs "
                f"{limit}. Fill or empty it, or lower this setting."
            )
            return study.finding(settings.LEAST_LANE, message, _BROKEN)
    mean = evaluation.loads[evaluation.open_sites == n].sum() / problem.days
    side = "at most" if violation.amount > violation.limit else "at least"
    message = (
        f"{site} handles {value} pallets on day {violation.day + 1}. Its mean is "
        f"{amount(round(mean, 1))}, so the tolerance asks for {side} {limit}. That day is "
        f"{abs(violation.amount / mean - 1):.1%} off; raise the tolerance, or add a higher "
        "frequency."
    )
    return study.finding(settings.WORKLOAD_TOLERANCE, message, _BROKEN)

"""The reports that set plans side by side."""

from crossdock_gui.study.reports.columns import report, text

_DECISION = text("What"), text("Decision")
COMPARISON = report(
    "Comparison",
    "The key figures of each planner, with a further column for each scenario.",
    *map(text, ("Planner", "Figure", "Unit")),
    in_sections=True,
)
SCENARIO_DECISIONS = report(
    "Scenario decisions",
    "What each scenario decides otherwise than the base.",
    *map(text, ("Planner", "Scenario")),
    *_DECISION,
    *map(text, ("In the base", "In the scenario")),
    in_sections=True,
)
PICTURES = report("Pictures", "The maps, floors and charts of each plan.", text("Pictures"))
DECISIONS_THAT_DIFFER = report(
    "Decisions that differ", "Between two plans.", *_DECISION, text("In A"), text("In B")
)
DATA_THAT_DIFFERS = report(
    "Data that differs",
    "Between the studies of two plans.",
    *map(text, ("Sheet", "Row", "Column", "In A", "In B")),
)

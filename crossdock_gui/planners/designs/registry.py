"""Every design study."""

from collections.abc import Iterator, Mapping

from crossdock_gui.planners.designs.design import Progress
from crossdock_gui.planners.designs.rows import ROWS_DESIGN
from crossdock_gui.planners.designs.sensitivity import SENSITIVITY_DESIGN
from crossdock_gui.planners.designs.shape import SHAPE_DESIGN
from crossdock_gui.planners.designs.stress import STRESS_DESIGN
from crossdock_gui.planners.designs.together import TOGETHER_DESIGN
from crossdock_gui.planners.options import read_options
from crossdock_gui.study.study import Study

FLOOR_DESIGNS = SHAPE_DESIGN, ROWS_DESIGN, SENSITIVITY_DESIGN
DESIGNS = {design.name: design for design in (*FLOOR_DESIGNS, TOGETHER_DESIGN, STRESS_DESIGN)}


def run_design(name: str, study: Study, given: Mapping[str, object]) -> Iterator[Progress]:
    """Options that aren't given come from the study. Raises `InputError`."""
    design, owner = DESIGNS[name], f"The {name} study"
    options = {**design.defaults(study), **read_options(design.options, given, owner)}
    yield from design.run(study, read_options(design.options, options, owner))

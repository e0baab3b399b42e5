"""Generated studies and the timing harness. docs/benchmarks.md has the figures."""

import crossdock_gui.planners  # noqa: F401 (it says where compiled kernels are kept)

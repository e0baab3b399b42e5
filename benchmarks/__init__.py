"""Generated studies and the timing harness. docs/benchmarks.md has the figures."""

from crossdock_gui.planners.kernel_cache import cache_folder

cache_folder()

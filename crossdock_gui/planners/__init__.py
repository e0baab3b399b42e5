"""From a study to a solver and back. No Qt."""

from crossdock_gui.planners.kernel_folder import cache_folder
from solvers.caching import keep_kernels_in

# Here, because every command, window and child process comes to the solvers through this package.
keep_kernels_in(cache_folder)

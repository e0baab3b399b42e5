"""Names for the array types that the solvers exchange."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
# An array with named fields, and one of its elements. Kernels read the fields as attributes.
Records = NDArray[Any]
Record = Any

"""Other people's programs that some tests run."""

import os
import shutil

import pytest


def needs(program):
    """Skips a test without the program, but never under .ci/run, which installs them all."""
    absent = not shutil.which(program) and not os.environ.get("CROSSDOCK_NO_SKIPS")
    return pytest.mark.skipif(absent, reason=f"{program} is not installed")

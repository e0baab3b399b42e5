"""Saving a mapping under a name that the user chooses."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from crossdock_gui.exchange.mapping.mapping_file import save_mapping
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.study.findings import InputError
from crossdock_gui.ui import dialogs


def keep_mapping(
    parent: QWidget, file: Path, steps: Sequence[Step], values: Mapping[str, str]
) -> None:
    """`file` is one that the mapping reads, and `values` are those that the files lack."""
    try:
        if not steps:
            raise InputError("Nothing is ticked, so there is no mapping to save.")
        name = f"{file.stem} mapping.json"
        if path := dialogs.pick_target(parent, "Save this mapping", name, "Mapping"):
            save_mapping(steps, path, values)
    except InputError as error:
        dialogs.tell(parent, str(error))

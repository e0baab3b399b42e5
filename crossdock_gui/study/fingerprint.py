"""A short digest of tables and settings, to tell whether they have changed."""

import hashlib
from collections.abc import Iterable

from crossdock_gui.study.schema import Column, TableSpec
from crossdock_gui.study.study import Study


def fingerprint(study: Study, tables: Iterable[TableSpec], settings: Iterable[Column] = ()) -> str:
    """Sorting a table that has a key, and the user's own columns, leave it as it is."""
    # Defaults and blank columns are left out, so that newly declared ones change no stored digest.
    given = sorted(
        (each.name, repr(study.value(each)))
        for each in settings
        if study.value(each) != each.default
    )
    digest = hashlib.sha256(repr(given).encode())
    for spec in tables:
        table = study[spec]
        names = [column.name for column in spec.columns if table.has_values(column.name)]
        if names:
            rows = [repr(row) for row in table.rows(*names)]
            text = "\n".join([spec.name, *names, *(sorted(rows) if spec.key else rows)])
            digest.update(text.encode())
    return digest.hexdigest()[:24]

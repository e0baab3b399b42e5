"""The rough size of each currency. It only tells a likely price from an absurd one."""

import numpy as np

from crossdock_gui.study import settings
from crossdock_gui.study.names import name_key
from crossdock_gui.study.plausibility.evidence import about, is_abstract
from crossdock_gui.study.study import Study

# Currencies by about how many of their units make a euro. A factor of two does no harm.
_BY_SIZE = {
    1: "eur € euro euros usd $ us$ dollar dollars gbp £ chf",
    2: "cad aud nzd sgd bgn bam",
    5: "pln zł ron brl myr ils aed sar pen",
    10: "dkk nok sek kr cny rmb hkd mad",
    25: "czk kč mxn zar",
    50: "try thb twd uah php egp",
    100: "inr ₹ rub rsd",
    150: "jpy ¥ yen isk kes",
    400: "huf ft pkr",
    1500: "krw ₩ clp ars ngn",
    5000: "cop",
    20_000: "idr vnd",
}
_PER_EURO = {name: float(size) for size, names in _BY_SIZE.items() for name in names.split()}


def units_per_euro(study: Study) -> float:
    """NaN where the study names no currency, or one that we don't know."""
    return _PER_EURO.get(name_key(study.text(settings.CURRENCY)), np.nan)


def assumed_units_per_euro(study: Study) -> float:
    """A study that names no currency is judged as if it were in euros, unless it is abstract."""
    unnamed = not study.text(settings.CURRENCY) and not is_abstract(study)
    return 1.0 if unnamed else units_per_euro(study)


def currency_remark(study: Study) -> str:
    """What to add to a message that rests on that assumption."""
    remark = " If they are right in your currency, name it in the setting Currency."
    return "" if study.text(settings.CURRENCY) else remark


def money(study: Study, number: float) -> str:
    return f"{about(number)} {study.text(settings.CURRENCY)}".strip()

"""The set-up sheet as CSV: one row a change, then the summary."""

import csv
import io
import re
from functools import lru_cache
from typing import Literal

from app.sheets.setup import SetupSheet

Separator = Literal["comma", "semicolon", "tab"]

_CHARACTERS: dict[Separator, str] = {"comma": ",", "semicolon": ";", "tab": "\t"}
_COLUMNS = ("Step", "Job", "Slot", "Take out", "Put in")
_MONTH = "(jan|feb|fev|fév|mar|mär|mrz|apr|avr|abr|may|mai|jun|jul|aug|ago|sep|o[ck]t|nov|de[cz]|déc|dic)"
_MONTH += "(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember|uar|ruar|z|i)?"
# What a spreadsheet would take for a formula, a number, a date, a time or a truth value, and show as something else.
_CONVERTED = re.compile(
    rf"\s*([-=+@#＝＋－＠].*|([\W\d]|(?<=\d)e(?=[-+\d])|{_MONTH}|(?<=[\d ])[ap]m?$)+|true|false|wahr|falsch|vrai|faux)",  # noqa: RUF001
    re.IGNORECASE | re.DOTALL,
)
_SHOWN_AS_IT_IS = re.compile(r"0|[1-9][0-9]{0,10}")
# Where the spreadsheet expects another separator than ours, what follows that one starts a cell.
_FORMULA_WITHIN = re.compile(r"(?<=[,;\n])(?=[=@]|[-+][A-Za-z])")


def write_csv(sheet: SetupSheet, separator: Separator = "comma") -> bytes:
    """In UTF-8 with a byte-order mark, by which Excel knows it."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=_CHARACTERS[separator])
    writer.writerow(_COLUMNS)
    for stage in sheet.stages():
        job = "Initial load" if stage.job is None else _as_text(stage.job)
        writer.writerows((stage.number, job, slot, _as_text(old), _as_text(new)) for slot, old, new in stage.changes)
        if stage.job is not None and not stage.changes:
            writer.writerow((stage.number, job, "", "", ""))
    writer.writerow([""] * len(_COLUMNS))
    named = [("Plan", _as_text(sheet.name))] if sheet.name else []
    writer.writerows(("Summary", label, value, "", "") for label, value in (*named, *sheet.summary()))
    return text.getvalue().encode("utf-8-sig")


@lru_cache(maxsize=8192)
def _as_text(name: str | None) -> str:
    """A tab in front keeps a cell as text, and does not show."""
    if name is None:
        return ""
    name = _FORMULA_WITHIN.sub("\t", name)
    return f"\t{name}" if _CONVERTED.fullmatch(name) and not _SHOWN_AS_IT_IS.fullmatch(name) else name

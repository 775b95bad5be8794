"""The variants of an exercise as plain JSON, for the judge in publishing/static/judge.js.

It holds what a sealed self-check holds, with each remark stored and worded once for all the variants.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hydrobook._notation import factor
from hydrobook._unit_table import UNITS
from hydrobook.exercises import _wording
from hydrobook.exercises._calculator import CalculatorWording
from hydrobook.exercises._marking._diagnosis import forms, multiples
from hydrobook.exercises._marking._student_value import base_units
from hydrobook.exercises._model import Answer, Exercise, Values
from hydrobook.exercises._remarks import Code, Remark
from hydrobook.exercises._student._record import record
from hydrobook.exercises._typeset import given_text, labels
from hydrobook.exercises._variants import draw
from hydrobook.units import g, rho

NEW_VARIANTS = 20
_MOST_DRAWS = 300
_BASES = ("kilogram", "meter", "second", "kelvin", "radian")
_STANDING = (
    Code.RIGHT, Code.UNANSWERED, Code.UNRECOGNISED, Code.NEAR, Code.WRONG_CHOICE, Code.NOT_WHOLE,
    Code.OVER_100_PER_CENT, Code.ROUNDED_ANSWER, Code.ONE_OF_MANY,
)  # fmt: skip


def variants(exercise: Exercise) -> list[Values]:
    """The book's givens, then twenty other sets, or as many as the exercise allows."""
    found = [exercise.defaults]
    for seed in range(_MOST_DRAWS if any(given.options for given in exercise.givens) else 0):
        if (givens := draw(exercise, f"site/{seed}")) not in found:
            found.append(givens)
        if len(found) > NEW_VARIANTS:
            break
    return found


def cells(value: Any) -> str | list[str]:
    """A given as the data table shows it: one text, or one for each row of a table."""
    return [given_text(row) for row in value] if isinstance(value, list) else given_text(value)


def _unit(unit: str) -> dict[str, Any]:
    powers = base_units(unit)
    return {"factor": factor(unit), "powers": [powers.get(base, 0) for base in _BASES]}


def notation() -> dict[str, Any]:
    """The units and constants that a typed entry may name."""
    return {"units": {name: _unit(name) for name in UNITS}, "constants": {"g": g, "rho": rho}}


def _lookalikes(kind: Any, answer: Answer) -> Iterator[list[Any]]:
    """Each as its code, a and b of ``a * right + b``, and whether it holds only for values up to 1."""
    for_any = dict(kind(answer, np.float64(2)))
    for (code, at_0), (_, at_1) in zip(kind(answer, np.float64(0)), kind(answer, np.float64(1)), strict=True):
        yield [code, float(at_1 - at_0), float(at_0), code not in for_any]


def _worded(remark: Remark, answer: Answer, wording: CalculatorWording) -> dict[str, Any]:
    where = {"where": wording.where(remark, answer)} if "step" in remark.fields else {}
    fields = {key: text for key, text in remark.fields.items() if key in ("name", "step", "among")}
    text, is_mistake = wording.sentence(remark, answer), bool(_wording.label(remark))
    return {"code": remark.code, "text": text, "isMistake": is_mistake, **fields, **where}


def _answer(answer: Answer, unit_text: str, wording: CalculatorWording) -> dict[str, Any]:
    alike = {"forms": list(_lookalikes(forms, answer)), "multiples": list(_lookalikes(multiples, answer))}
    remarks = [
        *(Remark(code, {}) for code in (*_STANDING, *(one[0] for kind in alike.values() for one in kind))),
        # The judge fills these in.
        Remark(Code.FOLLOWS, {"name": "{}"}),
        Remark(Code.WRONG_POINTS, {"points": "{}"}),
    ]
    return {
        "name": answer.name,
        "named": wording.named(answer.name),
        "unit": _unit(answer.unit) | {"name": answer.unit, "text": unit_text},
        "points": answer.points,
        "tolerance": answer.tolerance,
        "absolute": answer.absolute * factor(answer.unit),
        "whole": answer.whole,
        "options": list(answer.options),
        "remarks": {remark.code: _worded(remark, answer, wording) for remark in remarks},
        **alike,
    }


def bank(exercise: Exercise, givens: list[Values]) -> dict[str, Any]:
    """All that the page needs to set and judge the exercise with each of these `givens`."""
    wording, units = CalculatorWording(exercise), labels(exercise)
    places: dict[tuple[Any, ...], int] = {}
    remarks: list[dict[str, Any]] = []

    def place(code: Code, fields: dict[str, str]) -> int:
        if (key := (code, *sorted(fields.items()))) not in places:
            places[key] = len(remarks)
            remarks.append(_worded(Remark(code, fields), exercise.answers[0], wording))
        return places[key]

    def variant(own: Values) -> dict[str, Any]:
        sealed = record(exercise, own)
        return {
            "givens": {name: cells(value) for name, value in own.items()},
            "expected": sealed["expected"],
            "links": list(sealed["links"].items()),
            "doubt": sealed["doubt"],
            "mistakes": [[place(code, fields), values] for code, fields, values in sealed["mistakes"]],
        }

    return {
        "answers": [_answer(answer, units[answer.name].unit, wording) for answer in exercise.answers],
        "variants": [variant(own) for own in givens],
        "remarks": remarks,
        "several": _wording.SEVERAL,
    }

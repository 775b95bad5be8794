"""The remarks as they are worded for someone who has a calculator, and types a number beside a unit."""

import re
from collections.abc import Callable, Sequence

from hydrobook._unit_table import UNITS
from hydrobook.exercises import _wording
from hydrobook.exercises._model import Answer, Exercise
from hydrobook.exercises._remarks import Code, Remark
from hydrobook.exercises._typeset import labels, step_symbols

MATHS = "\N{INVISIBLE SEPARATOR}"
"""Stands on both sides of LaTeX in a sentence. An author's plain text may hold a dollar."""

_SENTENCES = {
    Code.NOT_A_NUMBER: "This must be a number.",
    Code.NOT_SINGLE: "This must be a single number.",
    Code.ANSWER_NOT_IN_SI: "This looks like a value that was in {unit} already, and was converted from {si} again.",
    Code.ANSWER_CONVERTED_TWICE: "This looks like a value in {si}. Give it in {unit}.",
    Code.ANSWER_IN_DEGREES: "This looks like degrees. Give it in radians.",
    Code.NOT_IN_SI: "This comes out if {name} is used in {unit}. Convert it to {si} first.",
    Code.IN_DEGREES: "This comes out if {name} is used in degrees as if they were radians. Is your calculator set to degrees?",
    Code.CONVERTED_TWICE: "This comes out if {name} is converted from {unit} to {si} twice.",
    Code.DIVIDED_BY_100: "This comes out if {name} is divided by 100 twice.",
    Code.AS_REVOLUTIONS: "This comes out if {name} is used in rad/s where the formula needs revolutions per second.",
    Code.ROOT_AS_HALF: "This comes out if a number is halved where its square root belongs.",
    Code.BRACKETS: "This comes out if the brackets round the part with {name} are missing. A calculator does powers first, then × and ÷ from left to right.",
    Code.WRONG_LOGARITHM: "This comes out if the natural logarithm and the logarithm to base 10 are mixed up. On a calculator they are ln and log.",
    Code.ANSWER_HALF_TURN: "This is 180° less than the angle. A calculator gives a negative angle for a negative tangent, so add 180°.",
    Code.CARET: "This comes out if a power is not worked out as a power.",
    Code.FLOOR_DIVISION: "This comes out if a division drops its decimals.",
}  # fmt: skip
_IN_DEGREES = {
    Code.ANSWER_CONVERTED_TWICE: "This looks like radians. Give it in degrees. Is your calculator set to degrees?",
    Code.ANSWER_IN_DEGREES: "This looks like an angle that was in degrees already, and was converted from radians again.",
}  # fmt: skip
_BY_UNIT = {
    "deg": _IN_DEGREES,
    "°": _IN_DEGREES,
    "%": {
        Code.ANSWER_CONVERTED_TWICE: "This looks like a fraction. Give it in per cent: 50 for one half.",
        Code.ANSWER_IN_PER_CENT: "This looks like a percentage that was multiplied by 100 again.",
    },
}
_LONGER_UNITS = {unit.python_name: name for name, unit in UNITS.items() if len(unit.python_name or "") > 1}


class CalculatorWording:
    """The sentences of one exercise. A variable is named by its symbol and its meaning."""

    def __init__(self, exercise: Exercise) -> None:
        declared = {one.name: one.meaning for one in exercise.givens}
        declared |= {one.name: one.meaning for one in exercise.answers}
        self._meanings = {**exercise._program.meanings, **declared}
        self._symbols = step_symbols(exercise) | {name: one.symbol for name, one in labels(exercise).items()}

    def named(self, name: str) -> str:
        """A variable, or a number or a unit that a formula holds."""
        if name not in self._symbols:
            text = _LONGER_UNITS.get(name) or {"rho": "ρ"}.get(name, name)
            return re.sub(r"\bnp\.", "", text).replace("**", "^").replace("*", "·")
        symbol, meaning = f"{MATHS}{self._symbols[name]}{MATHS}", self._meanings.get(name)
        return f"{symbol} ({with_maths_marked(meaning)})" if meaning else symbol

    def sentence(self, remark: Remark, answer: Answer) -> str:
        """The remark, without the step at which to look."""
        own = _BY_UNIT.get(answer.unit, {}).get(remark.code) or _SENTENCES.get(remark.code)
        return (own or _wording.template(remark.code)).format_map(_wording.fields(remark, answer, self.named))

    def where(self, remark: Remark, answer: Answer) -> str:
        """The sentence that points to the remark's step."""
        return _wording.WHERE.format_map(_wording.fields(remark, answer, self.named))

    def message(self, remarks: Sequence[Remark], answer: Answer) -> str:
        def whole(remark: Remark) -> str:
            where = [self.where(remark, answer)] if _wording.is_elsewhere(remark, answer) else []
            return " ".join([self.sentence(remark, answer), *where])

        return _wording.joined(remarks, whole)


def with_maths_marked(text: str) -> str:
    """A meaning or a heading, with `MATHS` in place of the dollars round its maths."""
    return re.sub(r"\$([^$]+)\$", rf"{MATHS}\1{MATHS}", text)


def rendered(sentence: str, *, text: Callable[[str], str], maths: Callable[[str], str]) -> str:
    """A sentence with `text` applied to its words, and `maths` to its LaTeX."""
    return "".join(
        maths(part) if index % 2 else text(part) for index, part in enumerate(sentence.split(MATHS))
    )

"""An answer as the fields of a Moodle cloze question, which accept what Hydrobook's own marking does."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from html import escape
from typing import Any

import numpy as np
from markupsafe import Markup

from hydrobook._notation import factor
from hydrobook.exercises import Exercise
from hydrobook.exercises._for_grading import Code, changes_of, listed, misses, solve_changed, template
from hydrobook.grading._statement import Unknown

_RIGHT = template(Code.RIGHT)
_WRONG = template(Code.UNRECOGNISED)
_WRONG_CHOICE = template(Code.WRONG_CHOICE)
_EARLIER = "Look first at an earlier answer: {name}. {message}"
Mistakes = Sequence[tuple[str, Any]]
"""For one answer: what is said of each mistake, and the value that it leads to."""


def _text(text: str) -> str:
    """Moodle undoes entities once, after it has split the field at its own signs, and then shows HTML."""
    twice = escape(escape(" ".join(text.split()), quote=False), quote=False)
    return re.sub(r"[{}~#\\]", lambda sign: f"&#{ord(sign[0])};", twice)


def _field(weight: int, kind: str, alternatives: list[tuple[bool, str, str]]) -> Markup:
    parts = (f"{'=' if is_right else '%0%'}{value}#{_text(reply)}" for is_right, value, reply in alternatives)
    return Markup(f"{{{weight}:{kind}:{'~'.join(parts)}}}")


def _intervals(unknown: Unknown, value: Any) -> list[tuple[float, float]]:
    """For each point of `value`, its size and its tolerance, in the answer's own unit."""
    answer, points = unknown.answer, np.ravel(value).astype(float)
    step = np.abs(points).max() or 1.0
    # Asking the marker how far out one step is keeps its rules in one place.
    widths = 0 * points if answer.whole else step / misses(answer, points + step, points)
    return list(zip(points / factor(answer.unit), widths / factor(answer.unit), strict=True))


def _numerical(
    weight: int, right: tuple[float, float], wrong: list[tuple[tuple[float, float], str]]
) -> Markup:
    """Moodle takes the first interval that fits, so mistakes that give one value share a reply."""
    replies: dict[tuple[float, float], list[str]] = {right: [_RIGHT]}
    for interval, message in wrong:
        first = next((one for one in replies if abs(interval[0] - one[0]) <= one[1]), interval)
        if first != right:
            replies.setdefault(first, []).append(message)
    alternatives = [
        (one == right, f"{one[0]:.10g}:{one[1]:.6g}", listed(list(dict.fromkeys(said))))
        for one, said in replies.items()
    ]
    return _field(weight, "NUMERICAL", [*alternatives, (False, "*", _WRONG)])


def _fields(unknown: Unknown, weight: int, spoilt: Mistakes) -> list[Markup]:
    answer = unknown.answer
    if answer.options:
        replies = {value: message for message, value in reversed(spoilt)} | {unknown.value: _RIGHT}
        options = [
            (option == unknown.value, _text(text), replies.get(option, _WRONG_CHOICE))
            for option, text in zip(answer.options, unknown.options, strict=True)
        ]
        return [_field(weight, "MULTICHOICE", options)]
    wrong = [(_intervals(unknown, value), message) for message, value in spoilt]
    return [
        _numerical(weight, right, [(intervals[index], message) for intervals, message in wrong])
        for index, right in enumerate(_intervals(unknown, unknown.value))
    ]


def _mistakes(exercise: Exercise, givens: dict[str, Any], unknowns: list[Unknown]) -> dict[str, Mistakes]:
    """A mistake's message speaks of the first answer that it spoils, so the later ones point to that."""
    found: dict[str, list[tuple[str, Any]]] = {answer.name: [] for answer in exercise.answers}
    for slip in exercise.slips:
        values, message = solve_changed(exercise, givens, changes_of(slip)), slip.message
        for answer, _, right in (one for one in unknowns if one.answer.name in values):
            if misses(answer, values[answer.name], right).max() > 1 and np.shape(
                values[answer.name]
            ) == np.shape(right):
                found[answer.name].append((message, values[answer.name]))
                if message == slip.message:
                    message = _EARLIER.format(name=answer.meaning, message=message)
    return dict(found)


def fields(exercise: Exercise, givens: dict[str, Any], unknowns: list[Unknown]) -> list[list[Markup]]:
    """For each answer, a field for each of its numbers. Weights must be whole, so they may all be scaled."""
    mistakes = _mistakes(exercise, givens, unknowns)
    shares = [Fraction(one.answer.points).limit_denominator(1000) / one.size for one in unknowns]
    scale = math.lcm(*(share.denominator for share in shares))
    return [
        _fields(one, int(share * scale), mistakes[one.answer.name])
        for one, share in zip(unknowns, shares, strict=True)
    ]

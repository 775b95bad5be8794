"""Naming the mistake behind a wrong value, without giving the right one away."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from hydrobook._notation import factor
from hydrobook.exercises._marking._tolerance import matches, rounded
from hydrobook.exercises._model import Answer, Values
from hydrobook.exercises._remarks import Code, Remark
from hydrobook.units import g, rho, rpm

DIGITS = 5
"""The figures that are kept of a mistake's values."""
CONVENTIONS = (Code.COMPLEMENT, Code.SUPPLEMENT)
"""An angle measured from elsewhere acts like a wrong function or sign, but it is another mistake."""
_FACTORS: dict[Code, list[float]] = {
    Code.FACTOR_60: [60], Code.FACTOR_3600: [3600], Code.FACTOR_2_PI: [math.tau], Code.FACTOR_RPM: [1 / rpm],
    Code.FACTOR_G: [g], Code.FACTOR_RHO_G: [rho * g], Code.POWER_OF_TEN: [10**power for power in range(1, 7)],
}  # fmt: skip
# An exercise has a hundred mistakes or so, and some value of one is near any number. A fit is believed if
# a number drawn at random from the neighbourhood would fit as closely with no more than this chance.
_CHANCE = 0.008
_CHANCE_IF_ROUNDED = 0.026
# A declared mistake is likelier, and is believed within this part of the answer's tolerance.
_DECLARED = 0.3
_DECLARED_IF_ROUNDED = 0.5
_FAR = 0.8
"""So far from the right value few numbers land by chance, and a declared mistake has the whole tolerance."""
_LEAST_BLUR = 1e-4
_SAME = 1e-9
_NEIGHBOURHOOD = 0.2
_SECOND_WITNESS = 4
"""How much looser a fit may be when the same mistake also gives another answer that nothing else explains."""
_MOST_NAMED = 3
_TOO_MANY = 6
"""A value to which so many mistakes lead is as likely to come from yet another."""
PLAIN_FACTORS = (Code.DOUBLED, Code.HALVED, Code.QUADRUPLED, Code.QUARTERED, Code.FACTOR_OF_TWO)


class Mistake(NamedTuple):
    """A mistake, and the values of the answers that it spoils."""

    remark: Remark
    values: Values


class Work(NamedTuple):
    """A student's answers to a whole exercise, as the evidence for one mistake or another."""

    answers: Sequence[Answer]
    expected: Values
    values: Values
    right: set[str]
    sound: set[str]
    """The answers that are right, or that follow from the student's values before them."""
    unsound: set[str]
    """Those that are known not to. A self-check that cannot tell must not believe more than the marker."""
    led_to: Values
    """For each answer that is not right, the value that follows from the student's values before it."""


class _Fit(NamedTuple):
    remark: Remark
    distance: float
    explains: int
    is_believed: bool


def _distance(value: Any, target: Any) -> float:
    """How far `value` is from `target`, as a fraction of it."""
    if isinstance(target, float) and isinstance(value, float):
        return abs(value / target - 1) if target else math.inf if value else 0
    if isinstance(target, str | bool) or np.shape(value) != np.shape(target):
        return 0 if np.array_equal(value, target) else math.inf
    size = np.maximum(np.abs(target), 1e-6 * np.max(np.abs(target)) or 1e-300)
    return float(np.max(np.abs(np.subtract(value, target)) / size))


def forms(answer: Answer, right: Any) -> Iterator[tuple[Code, Any]]:
    """The right value as it is when it is given in another unit, or measured from elsewhere."""
    size = factor(answer.unit)
    if answer.unit in ("deg", "°", "rad"):
        yield Code.ANSWER_IN_DEGREES, np.degrees(right)
        yield Code.ANSWER_COMPLEMENT, np.pi / 2 - right
        yield Code.ANSWER_SUPPLEMENT, np.pi - right
        yield Code.ANSWER_HALF_TURN, right - np.pi
    elif answer.unit == "%" or (not answer.unit and np.max(np.abs(right)) <= 1):
        yield Code.ANSWER_IN_PER_CENT, right * 100
    elif size != 1:
        yield Code.ANSWER_NOT_IN_SI, right / size
    if size != 1:
        yield Code.ANSWER_CONVERTED_TWICE, right * size


def multiples(_: Answer, right: Any) -> Iterator[tuple[Code, Any]]:
    """The right value times a well-known factor, which says what is wrong but not where."""
    yield Code.ANSWER_SIGN, -right
    for code, ratios in _FACTORS.items():
        for ratio in ratios:
            yield code, right * ratio
            yield code, right / ratio


def _explained(work: Work, gives: Callable[[Answer], bool]) -> int:
    """How many of the student's answers a cause explains. After a second mistake, following is enough."""
    count, is_alone = 0, True
    for answer in work.answers:
        if answer.name in work.values:
            is_given = gives(answer)
            count += is_given or (not is_alone and answer.name in work.sound)
            is_alone &= is_given
    return count


def _lookalike_fits(work: Work, answer: Answer, targets: Sequence[Any], kind: Callable) -> Iterator[_Fit]:
    def codes(one: Answer, rights: Sequence[Any]) -> Iterator[tuple[Code, float]]:
        for right in () if one.is_exact else rights:
            for code, form in kind(one, np.asarray(right)[()]):
                if (distance := _distance(work.values[one.name], form)) <= one.tolerance:
                    yield code, distance

    def explained_by(code: Code) -> int:
        return _explained(
            work,
            lambda one: (
                one is answer or one.name in work.sound or code in dict(codes(one, [work.expected[one.name]]))
            ),
        )

    for code, distance in codes(answer, targets):
        yield _Fit(Remark(code, {}), distance, explained_by(code), True)


def _with_earlier_answers(work: Work, answer: Answer, mistakes: Sequence[Mistake]) -> Iterator[Mistake]:
    """The mistakes that spoil this answer. Those that begin in it are also scaled to the student's own start.

    An earlier answer may be rounded, read from a chart or wrong, and the mistake is then made on top of that.
    """
    name, right = answer.name, work.expected[answer.name]
    before = {one.name for one in work.answers[: work.answers.index(answer)]}
    start = work.led_to.get(name, right)
    is_moved = (
        isinstance(right, float) and right and not answer.is_exact and _distance(start, right) > _LEAST_BLUR
    )
    for remark, values in mistakes:
        if name in values:
            yield Mistake(remark, values)
            if is_moved and isinstance(values[name], float) and not before & values.keys():
                yield Mistake(remark, values | {name: values[name] * start / right})


def _mistake_fits(work: Work, answer: Answer, mistakes: Sequence[Mistake]) -> Iterator[_Fit]:
    name, value = answer.name, work.values[answer.name]
    right_before = work.right & {one.name for one in work.answers[: work.answers.index(answer)]}
    # A mistake in a step is ruled out by a right answer that rests on that step.
    possible = [
        (mistake, _distance(value, mistake.values[name]))
        for mistake in _with_earlier_answers(work, answer, mistakes)
        if not ("step" in mistake.remark.fields and right_before & mistake.values.keys())
    ]
    crowd = len({distance for _, distance in possible if distance <= _NEIGHBOURHOOD}) or 1
    is_rounded = _blur(answer, value) > _LEAST_BLUR
    closest = max((_CHANCE_IF_ROUNDED if is_rounded else _CHANCE) * _NEIGHBOURHOOD / crowd, _LEAST_BLUR / 2)
    closest_declared = answer.tolerance * (_DECLARED_IF_ROUNDED if is_rounded else _DECLARED)
    if answer.is_exact or _distance(value, work.expected[name]) > _FAR:
        closest_declared = math.inf

    def fit(remark: Remark, values: Values, distance: float) -> _Fit:
        def gives(one: Answer) -> bool:
            return matches(one, work.values[one.name], values.get(one.name, work.expected[one.name]))

        others = [one for one in work.answers if one is not answer and one.name in work.unsound]
        is_declared = remark.code == Code.DECLARED and not right_before & values.keys()
        allowed = max(closest, closest_declared if is_declared else 0)
        allowed *= _SECOND_WITNESS if any(map(gives, others)) else 1
        return _Fit(remark, distance, _explained(work, gives), distance <= allowed)

    for (remark, values), distance in possible:
        if answer.is_exact:
            # A count or a choice fits by chance, so the rest of the student's work must fit too.
            is_fit = remark.code in (Code.DECLARED, Code.ROUNDED_WRONG_WAY) and not work.right & values.keys()
        else:
            is_fit = remark.code == Code.DECLARED or (distance <= answer.tolerance and bool(np.any(value)))
        if is_fit and matches(answer, value, values[name]):
            yield fit(remark, values, distance)


def _has_figures(answer: Answer, value: Any, exact: Any, digits: int) -> bool:
    """Whether `value` is `exact` rounded to so many figures, in SI or in the answer's unit."""
    sizes = (1, factor(answer.unit))
    return any(_distance(value, rounded(np.divide(exact, size), digits) * size) < 1e-9 for size in sizes)


def _blur(answer: Answer, value: Any) -> float:
    """How far a value may be from what the student worked out, to judge by the figures that it has."""
    if answer.is_exact:
        return 0
    return next(
        (5 * 10.0**-digits for digits in (3, 4) if _has_figures(answer, value, value, digits)), _LEAST_BLUR
    )


def _repeats(fit: _Fit, first: _Fit) -> bool:
    """Whether a fit only says again what another says of the same variable."""
    (code, fields), (first_code, first_fields) = fit.remark, first.remark
    if fit.remark == first.remark or (code in PLAIN_FACTORS and code == first_code):
        return True
    if code == first_code != Code.DECLARED and not fields.keys() & {"name", "step"}:  # made in every step
        return True
    if code == Code.FACTOR_OF_TWO:
        return first_fields.get("name") == "2" or first_code in PLAIN_FACTORS
    if not set(fields.get("name", "").split()) & set(first_fields.get("name", "").split()):
        return False
    # Mistakes with the very same value were kept apart when they were found, as they are two causes.
    is_variation = "step" in fields and fit.distance != first.distance and first_code not in CONVENTIONS
    return code != Code.WRONG_VARIABLE and (code == first_code or is_variation)


def _distinct(fits: list[_Fit]) -> list[Remark]:
    kept: list[_Fit] = []
    # Of the steps that may be out by a plain factor, the last is so whichever is the cause.
    last = {
        fit.remark.code: fit
        for fit in fits
        if fit.remark.code in PLAIN_FACTORS and "step" in fit.remark.fields
    }
    in_order = sorted(fits, key=lambda fit: fit.remark.code == Code.FACTOR_OF_TWO)
    for fit in (last.get(one.remark.code, one) for one in in_order):
        if not any(_repeats(fit, first) for first in kept):
            kept.append(fit)
    return [fit.remark for fit in kept]


def diagnose(work: Work, answer: Answer, targets: Sequence[Any], mistakes: Sequence[Mistake]) -> list[Remark]:
    """The mistakes that explain most of the work, and fit this answer equally well; the likeliest first.

    `targets` are the right value and any that follow from the student's earlier answers.
    """
    value = work.values[answer.name]
    fits = list(_mistake_fits(work, answer, mistakes))
    declared = sum(fit.remark.code == Code.DECLARED for fit in fits)
    fits[declared:declared] = _lookalike_fits(work, answer, targets, forms)
    factors = list(_lookalike_fits(work, answer, targets, multiples))
    if believed := [fit for fit in fits + factors if fit.is_believed]:
        best = max(believed, key=lambda fit: (fit.explains, -fit.distance))
        # A value that is a declared mistake's to the last figure is round by nature, and was not rounded.
        is_exact = best.remark.code == Code.DECLARED and best.distance < _SAME
        reach = 3 * best.distance + (_LEAST_BLUR if is_exact else _blur(answer, value))
        particular, general = (
            _distinct([fit for fit in group if fit.explains >= best.explains and fit.distance <= reach])
            for group in (fits, factors)
        )
        doubt = [Remark(Code.ONE_OF_MANY, {})]
        if 0 < len(particular) <= _MOST_NAMED:
            # A count, a choice or a standard size is too little evidence to be sure.
            return particular + doubt * any(answer.is_exact or "among" in one.fields for one in particular)
        # Too many fit to name them all, so the last word is one that holds for all of them, if there is one.
        general = general or [remark for remark in particular[_MOST_NAMED:] if remark.code in PLAIN_FACTORS]
        if general:
            return particular[: _MOST_NAMED - 1] + general[:1]
        if len(particular) < _TOO_MANY or best.remark.code == Code.DECLARED:
            return particular[:_MOST_NAMED] + doubt
    if not answer.is_exact and _has_figures(answer, value, targets[0], 2):
        return [Remark(Code.ROUNDED_ANSWER, {})]
    return []

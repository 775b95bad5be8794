"""The answers that likely mistakes lead to, with each cause of the same answers named once."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import takewhile

import numpy as np

from hydrobook._inputs import lenient
from hydrobook.exercises._marking._diagnosis import CONVENTIONS, DIGITS, PLAIN_FACTORS, Mistake
from hydrobook.exercises._marking._steps import Naming
from hydrobook.exercises._marking._tolerance import matches, tidy
from hydrobook.exercises._marking._trials import SIZES, Trial, trials_of
from hydrobook.exercises._model import Exercise, Values
from hydrobook.exercises._program import Namespace, quietly
from hydrobook.exercises._remarks import Code, Remark, kind_and_sources
from hydrobook.exercises._variants import reached, si_givens

# These say what changes in a formula, and not what a student thought. Beside a cause they add nothing.
_MECHANICAL = (
    Code.FACTOR_LEFT_OUT, Code.PART_LEFT_OUT, Code.MULTIPLIED, Code.DIVIDED, Code.PART_INVERTED,
    Code.FRACTION_INVERTED, Code.WRONG_VARIABLE, Code.TAKEN_AS_EQUAL, Code.EXTRA_FACTOR, Code.EXTRA_TERM,
    Code.FLOOR_DIVISION,
)  # fmt: skip
_NEGLIGIBLE = 0.005
"""A term that is left with this part of its effect is as good as left out."""
_SAME = 2e-4

_naming = lru_cache(maxsize=256)(Naming)


def _results(exercise: Exercise, trial: Trial, in_si: Namespace, limits: dict[int, int]) -> Values:
    """The answers of a student who makes this mistake. Call this inside `quietly`."""
    # The library refuses a roughness in mm, but a student's own formula does not.
    before = lenient.set(trial.remark.code == Code.NOT_IN_SI and not limits)
    try:
        results = reached(exercise, exercise._program.rerun(in_si, trial.changes, trial.steps, limits))
    finally:
        lenient.reset(before)
    if trial.remark.code == Code.DECLARED or len(results) == len(exercise.answers):
        return results
    # A student whose formula gives no number for one answer does not carry it into the next.
    worked = takewhile(lambda one: one.is_exact or one.name in results, exercise.answers)
    return {one.name: results[one.name] for one in worked if one.name in results}


def _effects(exercise: Exercise, givens: Values, expected: Values) -> Iterator[tuple[Trial, Values]]:
    """Each trial, with the answers that it moves beyond their tolerance."""
    in_si, answers = si_givens(exercise, givens), {answer.name: answer for answer in exercise.answers}
    limits = exercise._program.limits(in_si)
    for trial in trials_of(exercise):
        yield (
            trial,
            {
                name: tidy(value, expected[name], DIGITS)
                for name, value in _results(exercise, trial, in_si, limits).items()
                if value != expected[name] and not matches(answers[name], value, expected[name])
            },
        )


class _Unround:
    """The exercise with givens that are not round, and so bear no special relation to each other.

    With a hub of half the tip diameter, (D − d)² is d². Such mistakes agree by chance, and are two causes.
    """

    def __init__(self, exercise: Exercise) -> None:
        self._exercise, self._givens = exercise, si_givens(exercise, exercise.defaults)
        self._limits = exercise._program.limits(self._givens)
        for place, given in enumerate(exercise.givens):
            if isinstance(given.value, float) or (given.unit and isinstance(given.value, int)):
                self._givens[given.name] *= 0.995 - 0.05 * (place * 0.618 % 1)
        self._known: dict[Trial, Values] = {}

    def _of(self, trial: Trial) -> Values:
        if trial not in self._known:
            self._known[trial] = _results(self._exercise, trial, self._givens, self._limits)
        return self._known[trial]

    def agree(self, trial: Trial, other: Trial) -> bool:
        ours, theirs = self._of(trial), self._of(other)
        return all(
            abs(value - theirs[name]) <= _SAME * abs(value) + 1e-12
            for name, value in ours.items()
            if isinstance(value, float) and isinstance(theirs.get(name), float)
        )


_unround = lru_cache(maxsize=256)(_Unround)


def _repeats(trial: Trial, first: Trial) -> bool:
    """Whether `trial`, which always gives the same answers as `first`, is that mistake in other words."""
    code, first_code = trial.remark.code, first.remark.code
    step, first_step = trial.remark.fields.get("step"), first.remark.fields.get("step")
    if (code, trial.about) == (first_code, first.about) or (trial.is_omission and first.is_omission):
        return code != Code.DECLARED
    if code in _MECHANICAL and first_code == Code.DECLARED:
        return True
    if (first_code, code) == (Code.CONVERSION_LEFT_OUT, Code.CONVERTED_TWICE) or first_code == code in SIZES:
        return True
    if first_code == Code.FANNING and (code == Code.FANNING or trial.about & {"4", *first.about}):
        return True
    if code == Code.FRACTION_INVERTED and first_step == step:
        return True
    if code in PLAIN_FACTORS:
        # Many mistakes give a plain factor, so none may stand for it but one that says the same.
        is_number_lost = first_code == Code.FACTOR_LEFT_OUT and first.about <= {"2", "4"}
        return first_step in (None, step) and (
            is_number_lost or (first_code in SIZES and not trial.is_in_answer)
        )
    if code in SIZES and first_code == Code.DECLARED and step:
        return step in first.about or bool(trial.about & first.about)
    if code in (Code.DECLARED, Code.FANNING):
        return code == Code.FANNING and first_code == Code.DECLARED and bool(trial.about & first.about)
    if code in (Code.WRONG_VARIABLE, Code.TAKEN_AS_EQUAL):
        # To use a quantity before its correction is to leave the correction out.
        return bool(trial.about & trial.inputs) or (first_code in _MECHANICAL and step == first_step)
    if first_code in CONVENTIONS and code not in CONVENTIONS:
        return False
    if first_code == Code.DIAMETER_FOR_RADIUS and trial.about and trial.about <= {"2", "4"}:
        return first_step in (None, step)
    inputs = first.inputs if first_code == Code.DECLARED or first_code == code else set()
    return bool(trial.about & (first.about | inputs | {first_step})) or step in first.about


def _is_as_good_as(values: Values, others: Values, expected: Values) -> bool:
    return values.keys() == others.keys() and all(
        abs(value - others[name]) <= _NEGLIGIBLE * abs(value - expected[name])
        if isinstance(value, float) and isinstance(others[name], float)
        else np.array_equal(value, others[name])
        for name, value in values.items()
    )


class _Omissions:
    """The terms that may be left out, and the answers that then result."""

    def __init__(self, expected: Values, unround: _Unround) -> None:
        self._expected, self._unround = expected, unround
        self.known: list[tuple[Trial, Values]] = []

    def stand_for(self, trial: Trial, spoilt: Values) -> bool:
        """Whether a mistake only makes a term vanish, which one of these says in plain words."""
        # A wrong unit is a likely mistake, and stays. It is named after the omission if both fit.
        may_swamp = trial.remark.code in (*_MECHANICAL, Code.RATIO_INVERTED)
        for other, values in self.known:
            is_declared = other.remark.code == Code.DECLARED and other.about == trial.about
            if (is_declared or may_swamp) and _is_as_good_as(spoilt, values, self._expected):
                return is_declared or spoilt != values or self._unround.agree(trial, other)
        return False


def _needless_factors(alike: list[tuple[Trial, Mistake]]) -> list[Mistake]:
    """Among mistakes that give the same answers, the plain factors that add nothing."""
    in_order = sorted(alike, key=lambda pair: pair[0].place)
    factors = [one for _, one in in_order if one.remark.code in PLAIN_FACTORS]
    # A factor of 4 is no cause in itself. It only keeps another from being named as the only one.
    if all(one.remark.code in (Code.QUADRUPLED, Code.QUARTERED) for _, one in alike):
        return factors
    # Of the steps that may be out by a plain factor, the last is so whichever is the cause.
    return factors[:-1]


def _merged(first: Remark, repeat: Remark) -> Remark:
    """What is said of two mistakes that are one."""
    code, fields = first
    if code == repeat.code == Code.WRONG_VARIABLE and fields["name"] == repeat.fields["other"]:
        return Remark(Code.TAKEN_AS_EQUAL, fields)
    if code == repeat.code and "step" in fields and "step" in repeat.fields:
        steps = dict.fromkeys([*fields["step"].split(), repeat.fields["step"]])
        return Remark(code, fields | {"step": " ".join(steps)})
    return first


def mistakes(exercise: Exercise, givens: Values, expected: Values) -> list[Mistake]:
    """Each mistake that changes an answer beyond its tolerance, the likeliest first."""
    found: dict[Trial, Mistake] = {}
    by_effect: dict[str, list[Trial]] = {}
    with quietly():
        unround, naming = _unround(exercise), _naming(exercise)
        omissions = _Omissions(expected, unround)
        for trial, spoilt in _effects(exercise, givens, expected):
            if not spoilt:
                continue
            # A standard size has so few values that almost any mistake would fit.
            remark, is_a_size = trial.remark, next(iter(spoilt)) in naming.from_a_list
            if remark.code != Code.DECLARED:
                if is_a_size or not any(spoilt.values()) or omissions.stand_for(trial, spoilt):
                    continue
            elif is_a_size:
                remark = Remark(remark.code, remark.fields | {"among": "sizes"})
            if trial.is_omission:
                omissions.known.append((trial, spoilt))
            alike = by_effect.setdefault(repr(spoilt), [])
            same = (one for one in alike if _repeats(trial, one) and unround.agree(trial, one))
            if first := next(same, None):
                found[first] = Mistake(_merged(found[first].remark, remark), spoilt)
            else:
                found[trial] = Mistake(remark, spoilt)
                alike.append(trial)
    needless = [
        one for alike in by_effect.values() for one in _needless_factors([(one, found[one]) for one in alike])
    ]
    told = [Mistake(naming.told(one.remark), one.values) for one in found.values() if one not in needless]
    # A part that comes from no given, such as a function's own argument, cannot be pointed out.
    return [one for one in told if len(kind_and_sources(one.remark.fields.get("name", ""))) != 1]

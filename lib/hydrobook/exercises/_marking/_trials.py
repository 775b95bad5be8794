"""The mistakes that are tried on a solution: those declared, and those that its formulas invite."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations, product
from typing import Any

from hydrobook.exercises._marking._diagnosis import PLAIN_FACTORS
from hydrobook.exercises._marking._miswriting import Miswriting, Statement
from hydrobook.exercises._marking._quantities import ANGLE, PURE, Quantities, misreadings
from hydrobook.exercises._marking._steps import needed_steps
from hydrobook.exercises._marking._syntax import Splice, spliced
from hydrobook.exercises._marking._tolerance import rounded
from hydrobook.exercises._model import Exercise, Slip
from hydrobook.exercises._program import Change, Step, expression
from hydrobook.exercises._remarks import Code, Remark

# Where several mistakes give the same answers, they are named in this order, and the rest after them.
_LIKELIEST_FIRST = (
    Code.DECLARED, Code.FANNING, Code.LEFT_OUT, Code.SQUARE_OF_SUM, Code.ANSWER_IS_REST, Code.TERM_LEFT_OUT,
    Code.NUMBER_LEFT_OUT, Code.IN_DEGREES, Code.IN_PER_CENT, Code.NOT_IN_SI, Code.DIAMETER_FOR_RADIUS,
    Code.SUPPLEMENT, Code.TERM_SIGN, Code.REVERSED, Code.FRACTION_FOR_REST, Code.HEAD_FOR_PRESSURE,
    Code.ROOT_LEFT_OUT, Code.POWER_LEFT_OUT, Code.CONVERSION_LEFT_OUT, Code.RADIUS_LEFT_OUT,
    Code.FACTOR_LEFT_OUT, Code.PART_LEFT_OUT, Code.CONVERTED_TWICE, Code.DIVIDED_BY_100,
    Code.RADIUS_FOR_DIAMETER, Code.RATIO_INVERTED, Code.BRACKETS, Code.MULTIPLIED, Code.DIVIDED,
    Code.TAKEN_AS_EQUAL, Code.WRONG_VARIABLE, *PLAIN_FACTORS,
)  # fmt: skip
SIZES = (Code.DIAMETER_FOR_RADIUS, Code.RADIUS_FOR_DIAMETER)
_OMISSIONS = (Code.LEFT_OUT, Code.TERM_LEFT_OUT, Code.NUMBER_LEFT_OUT)


@dataclass(eq=False)
class Trial:
    """A run of the solution with one mistake in it."""

    remark: Remark
    changes: dict[str, Change] = field(default_factory=dict)
    steps: list[Step] | None = None
    about: set[str] = field(default_factory=set)
    """The variables that it concerns."""
    inputs: set[str] = field(default_factory=set)
    """The variables from which those are worked out."""
    is_omission: bool = False
    is_in_answer: bool = False
    place: int = 0
    """The index of the last step that it rewrites."""

    def __post_init__(self) -> None:
        fields = self.remark.fields
        self.about = self.about or set(f"{fields.get('name', '')} {fields.get('other', '')}".split())
        self.is_omission |= self.remark.code in _OMISSIONS


def _evaluating(text: str) -> Change:
    return lambda namespace: eval(expression(text), namespace)


def changes_of(slip: Slip) -> dict[str, Change]:
    return {name: _evaluating(text) for name, text in slip.changes.items()}


def _changing(names: list[str], change: Callable[[Any], Any]) -> dict[str, Change]:
    def of(name: str) -> Change:
        return lambda namespace: change(namespace[name])

    return {name: of(name) for name in names}


def _misread(code: Code, names: list[str], times: float, plus: float = 0, **fields: str) -> Trial:
    return Trial(
        Remark(code, {"name": " ".join(names), **fields}), _changing(names, lambda x: x * times + plus)
    )


def _with_givens(quantities: Quantities) -> Iterator[Trial]:
    """Mistakes in reading a given, which act wherever it is used."""
    givens = quantities.givens

    def singly_and_together(names: list[str]) -> list[list[str]]:
        return [[name] for name in names] + [names] * (len(names) > 1)

    for unit in dict.fromkeys(given.unit for given in givens.values()):
        for names in singly_and_together([name for name in givens if givens[name].unit == unit]):
            for code, times in misreadings(unit):
                yield _misread(code, names, times, unit=unit)
    for names in singly_and_together(quantities.friction_factors()):
        yield _misread(Code.FANNING, names, 1 / 4)
        yield _misread(Code.FANNING, names, 4)
    for names in singly_and_together([name for name in givens if quantities.is_round(name)]):
        yield _misread(Code.DIAMETER_FOR_RADIUS, names, 2)
        yield _misread(Code.RADIUS_FOR_DIAMETER, names, 1 / 2)
    for names in singly_and_together([name for name in givens if quantities.kinds[name] == ANGLE]):
        yield _misread(Code.COMPLEMENT, names, -1, math.pi / 2)
        yield _misread(Code.SUPPLEMENT, names, -1, math.pi)
    for name in givens:
        yield _misread(Code.LEFT_OUT, [name], 0)
        for value, text in quantities.usual_values(name):
            yield _misread(Code.USUAL_VALUE, [name], 0, value, value=text)
        if quantities.is_fraction(name):
            yield _misread(Code.REST_FOR_FRACTION, [name], -1, 1)
        for times, plus in quantities.other_datums(name):
            yield _misread(Code.GAUGE_FOR_ABSOLUTE, [name], times, plus)
    for name, other in combinations(givens, 2):
        if other in quantities.rivals(name, list(givens)):
            changes = {name: _evaluating(other), other: _evaluating(name)}
            yield Trial(Remark(Code.EXCHANGED, {"name": name, "other": other}), changes)


def _as_one(miswritings: list[Miswriting]) -> Remark:
    """The remark for one mistake that is made in several places. It names the first two."""
    code, fields, _ = miswritings[0]
    for key in {"name", "other"} & fields.keys():
        names = dict.fromkeys(name for one in miswritings[:2] for name in one.fields[key].split())
        fields = fields | {key: " ".join(names)}
    return Remark(code, fields)


def _with_formulas(steps: list[Step], quantities: Quantities) -> Iterator[Trial]:
    """Mistakes in writing a formula: in one place, and in every place that invites the same one."""
    earlier = ["rho", *quantities.givens]
    habits: dict[tuple[Any, ...], list[tuple[int, Miswriting]]] = {}

    def trial(remark: Remark, places: list[tuple[int, list[Splice]]]) -> Iterator[Trial]:
        changed = list(steps)
        with suppress(SyntaxError):
            for index in {index for index, _ in places}:
                splices = [splice for place, some in places if place == index for splice in some]
                changed[index] = steps[index].rewritten(spliced(steps[index].source, splices))
            is_in_answer = remark.fields.get("step") in quantities.answers
            yield Trial(remark, steps=changed, is_in_answer=is_in_answer, place=places[-1][0])

    for index, step in enumerate(steps):
        for name, miswriting, shape in Statement(step.source, quantities, list(earlier)).miswritings():
            code, fields, splices = miswriting
            yield from trial(Remark(code, fields | ({"step": name} if name else {})), [(index, splices)])
            # A formula that is used again, for another pipe or another round, is miswritten again.
            for habit in filter(None, [(code, *fields.items()), shape]):
                habits.setdefault(habit, []).append((index, miswriting))
        earlier += [name for name in step.sets if name not in earlier]
    tried = []
    for found in habits.values():
        places = [(index, one.splices) for index, one in found]
        if len(places) > 1 and places not in tried:
            tried.append(places)
            yield from trial(_as_one([one for _, one in found]), places)


def _with_answers(exercise: Exercise, quantities: Quantities) -> Iterator[Trial]:
    """A given put into an answer where it does not belong, an answer taken from elsewhere, early rounding."""
    for (name, given), answer in product(quantities.givens.items(), exercise.answers):
        kind, wanted = quantities.kinds[name], quantities.kinds[answer.name]
        if answer.is_exact or wanted == ANGLE:
            continue
        if quantities.is_fraction(name) or (kind == PURE and isinstance(given.value, int)):
            code, signs = Code.EXTRA_FACTOR, "*/"
        elif kind == wanted != PURE and given.unit == answer.unit and not quantities.is_round(name):
            code, signs = Code.EXTRA_TERM, "+-"
        else:
            continue
        for sign in signs:
            change = _evaluating(f"{answer.name} {sign} {name}")
            yield Trial(Remark(code, {"name": name, "step": answer.name}), {answer.name: change})
    for name in (answer.name for answer in exercise.answers if not answer.is_exact):
        if quantities.is_fraction(name):
            yield _misread(Code.ANSWER_IS_REST, [name], -1, 1, step=name)
        for times, plus in quantities.other_datums(name):
            yield _misread(Code.GAUGE_FOR_ABSOLUTE, [name], times, plus, step=name)
    variables = sorted(exercise._program.variables)
    yield Trial(Remark(Code.ROUNDED_STEPS, {"digits": "3"}), _changing(variables, lambda x: rounded(x, 3)))
    yield Trial(Remark(Code.ROUNDED_STEPS, {"digits": "2"}), _changing(variables, lambda x: rounded(x, 2)))


@lru_cache(maxsize=256)
def trials_of(exercise: Exercise) -> list[Trial]:
    """They are the same for every variant, and cost more to find than to run."""
    quantities, steps = Quantities(exercise), needed_steps(exercise)
    trials = [
        Trial(
            Remark(Code.DECLARED, {"label": slip.label, "message": slip.message}),
            changes_of(slip),
            about=set(slip.changes),
            is_omission=all(text.strip() in ("0", "0.0") for text in slip.changes.values()),
        )
        for slip in exercise.slips
    ]
    trials += [
        *_with_givens(quantities),
        *_with_formulas(steps, quantities),
        *_with_answers(exercise, quantities),
    ]
    for trial in trials[len(exercise.slips) :]:
        trial.steps = trial.steps or steps
    for trial in trials:
        trial.inputs = {name for variable in trial.about for name in quantities.inputs.get(variable, ())}
    order = {code: rank for rank, code in enumerate(_LIKELIEST_FIRST)}

    def rank(trial: Trial) -> int:
        # With enough diameters doubled at once, almost any power of 2 comes out.
        is_sweeping = trial.remark.code in SIZES and len(trial.about) > 1
        return len(order) if is_sweeping else order.get(trial.remark.code, len(order))

    return sorted(trials, key=rank)

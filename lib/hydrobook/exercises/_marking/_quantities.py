"""What kind of quantity each variable of a solution is, told from units and symbols, never from words."""

import ast
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from difflib import SequenceMatcher

from hydrobook._notation import factor, powers
from hydrobook._unit_table import UNITS
from hydrobook.exercises._model import Exercise
from hydrobook.exercises._program import assignments, mentioned
from hydrobook.exercises._remarks import Code
from hydrobook.units import atm

Kind = tuple[float, ...]
"""Exponents of kg, m and s, and of the angle."""

PURE: Kind = (0, 0, 0, 0)
ANGLE: Kind = (0, 0, 0, 1)
DENSITY: Kind = (1, -3, 0, 0)
LENGTH: Kind = (0, 1, 0, 0)
VELOCITY: Kind = (0, 1, -1, 0)
_SHAFT_SPEED: Kind = (0, 0, -1, 0)
_PRESSURE: Kind = (1, -1, -2, 0)
CONSTANTS: dict[str, Kind] = {
    **{unit.python_name: (*unit.dimension, 0) for unit in UNITS.values() if unit.python_name},
    "g": (0, 1, -2, 0), "rho": DENSITY, "pi": PURE,
}  # fmt: skip
_ROUND = re.compile(r"([dDrR]|diameter|radius|bore)(_\w+|\d\w*|[dhimoprst])?")
_FRICTION = re.compile(r"(f|lam|lamda|lambda)(_\w*|\d|[DF])?")
_HEAD = re.compile("[hH]")
_BAROMETRIC_HEAD = 10.3
_MOST_RIVALS = 3
_NOUNS: dict[Kind | None, str] = {
    (0, 2, 0, 0): "area", VELOCITY: "velocity", (0, 3, -1, 0): "flow_rate", _PRESSURE: "pressure",
    (1, 2, -3, 0): "power",
}  # fmt: skip
# A given of this kind, between these limits in SI, may be replaced by the value that a student has by heart.
_USUAL = (
    (_PRESSURE, 70e3, 105e3, atm, "101.3 kPa"),
    (LENGTH, 8.5, 10.5, _BAROMETRIC_HEAD, "10.3 m"),
    (ANGLE, math.radians(150), math.pi, math.pi, "180°"),
)


def misreadings(unit: str) -> list[tuple[Code, float]]:
    """The ways to get a given's unit wrong, and the factor that each puts on its value."""
    size = factor(unit)
    if unit == "%":
        return [(Code.IN_PER_CENT, 100), (Code.DIVIDED_BY_100, 0.01)]
    ways = [
        (Code.IN_DEGREES if unit in ("deg", "°") else Code.NOT_IN_SI, 1 / size),
        (Code.CONVERTED_TWICE, size),
    ]
    if unit == "rpm":
        ways += [(Code.IN_REVOLUTIONS, 1 / math.tau), (Code.AS_REVOLUTIONS, math.tau)]
    return ways if size != 1 else []


def function_of(node: ast.Call) -> str:
    return getattr(node.func, "id", None) or getattr(node.func, "attr", "")


def number_of(node: ast.expr) -> float | None:
    """The value of an expression that has only numbers in it."""
    if not any(isinstance(part, ast.Name) for part in ast.walk(node)):
        with suppress(ArithmeticError, TypeError, ValueError):
            return float(eval(ast.unparse(node)))
    return None


def _of_unit(unit: str) -> Kind:
    if unit in ("deg", "°", "rad"):
        return ANGLE
    kind: Kind | None = PURE
    for name, power in powers(unit):
        kind = _times(kind, (*UNITS[name].dimension, 0), power)
    return kind or PURE


def _times(first: Kind | None, second: Kind | None, power: float = 1) -> Kind | None:
    if first is None or second is None:
        return None
    return tuple(round(one + power * other, 6) for one, other in zip(first, second, strict=True))


class Quantities:
    """The givens and variables of one exercise."""

    def __init__(self, exercise: Exercise) -> None:
        self.givens = {
            given.name: given for given in exercise.givens if not isinstance(given.value, str | bool)
        }
        declared = {name: _of_unit(given.unit) for name, given in self.givens.items()}
        declared |= {answer.name: _of_unit(answer.unit) for answer in exercise.answers}
        self.units = {name: given.unit for name, given in self.givens.items()}
        self.units |= {answer.name: answer.unit for answer in exercise.answers}
        self.inputs: dict[str, list[str]] = {}
        """The names in each variable's formula."""
        self.kinds: dict[str, Kind | None] = {"rho": DENSITY, **declared}
        self._trees = [ast.parse(step.source).body[0] for step in exercise._program.steps]
        for tree in self._trees:
            for name, value in assignments(tree):
                self.kinds.setdefault(name, self.kind(value))
                self.inputs[name] = mentioned(value)
        self.answers = {answer.name for answer in exercise.answers}
        self.names = {*declared, *exercise._program.variables}

    def kind(self, node: ast.expr) -> Kind | None:
        """The kind of an expression, or None if it cannot be told."""
        match node:
            case ast.Name(id=name) | ast.Attribute(attr="pi" as name):
                return self.kinds.get(name, CONSTANTS.get(name))
            case ast.Constant():
                return PURE
            case ast.UnaryOp(operand=inner) | ast.Subscript(value=inner):
                return self.kind(inner)
            case ast.BinOp(left, ast.Mult() | ast.Div() as op, right):
                return _times(self.kind(left), self.kind(right), 1 if isinstance(op, ast.Mult) else -1)
            case ast.BinOp(left, ast.Pow(), right) if (power := number_of(right)) is not None:
                return _times(PURE, self.kind(left), power)
            case ast.BinOp(left, ast.Add() | ast.Sub(), right):
                return max(filter(None, (self.kind(left), self.kind(right))), key=any, default=None)
            case ast.Call(args=[first, *_]):
                function = function_of(node)
                if function in ("sqrt", "abs", "hypot", "max", "min"):
                    return _times(PURE, self.kind(first), 0.5 if function == "sqrt" else 1)
                if function.removeprefix("arc").removeprefix("a") in ("sin", "cos", "tan", "tan2"):
                    return ANGLE if function.startswith("a") else PURE
        return None

    def noun(self, name: str) -> str:
        """The key of the word for a variable's kind."""
        return _NOUNS.get(self.kinds.get(name), "value")

    def uses(self, name: str) -> int:
        """The number of statements in which a name stands."""
        return sum(name in mentioned(tree) for tree in self._trees)

    def is_round(self, name: str) -> bool:
        """Whether it is a diameter or a radius."""
        return self.kinds.get(name) == LENGTH and bool(_ROUND.fullmatch(name))

    def is_fraction(self, name: str) -> bool:
        """Whether it is a part of a whole, or a coefficient a little below 1."""
        value = self.givens[name].value if name in self.givens else None
        unit = self.units.get(name)
        return unit == "%" or (unit == "" and isinstance(value, float) and 0.1 <= value < 1)

    def other_datums(self, name: str) -> list[tuple[float, float]]:
        """For a pressure or a head, `a` and `b` of each ``a * x + b`` that mixes gauge with absolute."""
        kind = self.kinds.get(name)
        if kind == _PRESSURE:
            return [(1, atm), (1, -atm), (-1, atm)]
        if kind != LENGTH or not _HEAD.match(name):
            return []
        if name not in self.givens:
            return [(1, _BAROMETRIC_HEAD)]
        value = self.givens[name].value
        is_vacuum = isinstance(value, int | float) and value * factor(self.units[name]) < _BAROMETRIC_HEAD
        return [(-1, _BAROMETRIC_HEAD)] * is_vacuum

    def has_shaft_speed(self, names: Iterable[str]) -> bool:
        return any(self.kinds.get(name) == _SHAFT_SPEED for name in names)

    def friction_factors(self) -> list[str]:
        """The pure numbers that have a friction factor's symbol, or stand where one does: in f L / d."""
        placed = set()
        for node in (node for tree in self._trees for node in ast.walk(tree)):
            match node:
                case ast.keyword("friction_factor", ast.Name(id=name)):
                    placed.add(name)
                case ast.BinOp(ast.BinOp(ast.Name(id=name), ast.Mult(), length), ast.Div(), diameter):
                    is_small = name in self.givens and isinstance(self.givens[name].value, float)
                    if is_small and self.givens[name].value < 0.1 and self.kind(length) == LENGTH:
                        placed |= {name} if any(map(self.is_round, mentioned(diameter))) else set()
        pure = [name for name, kind in self.kinds.items() if kind in (PURE, None)]
        return [name for name in pure if name in placed or _FRICTION.fullmatch(name)]

    def usual_values(self, name: str) -> list[tuple[float, str]]:
        """What may be assumed in place of a given: in SI, and as it is written."""
        given = self.givens[name]
        if not isinstance(given.value, int | float) or (self.kinds[name] == LENGTH and not _HEAD.match(name)):
            return []
        return [
            (value, text)
            for kind, low, high, value, text in _USUAL
            if kind == self.kinds[name] and low <= given.value * factor(given.unit) <= high
        ]

    def rivals(self, name: str, among: list[str]) -> list[str]:
        """The few quantities that a student is likeliest to use in place of `name`."""
        if (kind := self.kinds.get(name)) is None:
            return []
        alike = [other for other in reversed(among) if other != name and self.kinds.get(other) == kind]
        # What it was worked out from is the same quantity before a correction.
        parents = [other for other in alike if kind != PURE and other in self.inputs.get(name, ())]
        if kind == PURE or len(alike) > _MOST_RIVALS:
            alike = [other for other in alike if other[0].lower() == name[0].lower()]
        alike.sort(key=lambda other: -SequenceMatcher(None, name.lower(), other.lower()).ratio())
        return list(dict.fromkeys(alike[:_MOST_RIVALS] + parents))

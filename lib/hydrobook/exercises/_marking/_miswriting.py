"""The ways in which a student may write one statement of a solution wrongly, found in its syntax tree.

Each way replaces some spans of the statement's text, which is much quicker than copying the tree.
"""

import ast
import math
import re
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, product
from typing import NamedTuple

from hydrobook._unit_table import UNITS
from hydrobook.exercises._marking._quantities import (
    ANGLE,
    DENSITY,
    LENGTH,
    PURE,
    VELOCITY,
    Quantities,
    function_of,
    misreadings,
    number_of,
)
from hydrobook.exercises._marking._syntax import Splice, is_operation, parts, rooted, squared
from hydrobook.exercises._program import assignments, mentioned
from hydrobook.exercises._remarks import Code

_OTHER_FUNCTIONS = {
    "sin": ("cos", "tan"), "cos": ("sin",), "tan": ("sin", "cos"),
    "arcsin": ("arccos", "arctan"), "arccos": ("arcsin",), "arctan": ("arcsin",),
    "max": ("minimum",), "min": ("maximum",),
}  # fmt: skip
_UNIT_NAMES = {unit.python_name for unit in UNITS.values()}
_OTHER_ROUNDINGS = {"ceil": "floor", "floor": "ceil"}
# Pairs of exponents that stand side by side in the similarity laws and in pipe flow.
_OTHER_POWERS = {2: (3,), 3: (2,), 4: (2, 5), 5: (4, 3), 0.75: (1.25, 0.5), 1.25: (0.75, 1.5), 1.5: (0.5, 2)}
_VARIABLE = re.compile(r"id='\w+'")
_FRACTIONS = {"1/2": 1 / 2, "1/3": 1 / 3, "2/3": 2 / 3}


class Miswriting(NamedTuple):
    code: Code
    fields: dict[str, str]
    splices: list[Splice]


class Statement:
    """One statement, with the `earlier` variables that a student has at hand when writing it."""

    def __init__(self, source: str, quantities: Quantities, earlier: list[str]) -> None:
        self._text, self._tree = source.encode(), ast.parse(source).body[0]
        self._starts = [0, *accumulate(map(len, self._text.splitlines(keepends=True)))]
        self._quantities, self._earlier = quantities, earlier

    def miswritings(self) -> Iterator[tuple[str, Miswriting, tuple[object, ...]]]:
        """Each way to get the statement wrong, between the variable that is then found wrongly and a key.

        The key, if there is one, is the same for that mistake in any formula of the same shape.
        """
        for statement in ast.walk(self._tree):
            formulas = assignments(statement) if isinstance(statement, ast.stmt) else []
            if isinstance(statement, ast.Return) and statement.value:
                formulas = [("", statement.value)]
            elif isinstance(statement, ast.AugAssign):
                formulas = [(getattr(statement.target, "id", ""), statement.value)]
            for step, formula in formulas:
                for one in self._of_quantities(step, formula):
                    yield step, one, ()
                shape, seen = _VARIABLE.sub("", ast.dump(formula)), Counter[tuple[object, ...]]()
                for one in self._within(formula, None):
                    rest = [item for item in one.fields.items() if item[0] not in ("name", "other")]
                    seen[kind := (one.code, *rest)] += 1
                    yield step, one, (*kind, seen[kind], shape)

    def _span(self, node: ast.expr) -> tuple[int, int]:
        last, end = node.end_lineno or 0, node.end_col_offset or 0
        return self._starts[node.lineno - 1] + node.col_offset, self._starts[last - 1] + end

    def _source(self, node: ast.expr) -> str:
        return self._text[slice(*self._span(node))].decode()

    def _put(self, node: ast.expr, form: str) -> Splice:
        """Replace a node by `form`, in which @ stands for the node as it was."""
        return *self._span(node), f"({form.replace('@', f'({self._source(node)})')})"

    def _name(self, node: ast.expr) -> str:
        """What a part is called: by its first two variables, or else by its constants."""
        names = [name for name in mentioned(node) if name not in ("np", "math")]
        names = [name for name in names if name in self._quantities.names] or names
        if isinstance(node, ast.BinOp) and set(names) <= _UNIT_NAMES - self._quantities.names - {"g"}:
            names = []  # a number with its unit
        return " ".join(names[:2]) or self._source(node).replace(" ", "").replace("np.pi", "π").replace(
            "math.pi", "π"
        )

    def _of_quantities(self, step: str, formula: ast.expr) -> Iterator[Miswriting]:
        uses: dict[str, list[ast.expr]] = {}
        for node in ast.walk(formula):
            if isinstance(node, ast.Name) and node.id in self._earlier:
                uses.setdefault(node.id, []).append(node)
        rounds = {name: nodes for name, nodes in uses.items() if self._quantities.is_round(name)}
        if len(rounds) > 1:
            rounds[" ".join(sorted(rounds))] = [node for nodes in rounds.values() for node in nodes]
        if self._quantities.is_round(step):
            rounds[step] = [formula]
        for name, nodes in rounds.items():
            for code, form in ((Code.DIAMETER_FOR_RADIUS, "@ * 2"), (Code.RADIUS_FOR_DIAMETER, "@ / 2")):
                yield Miswriting(code, {"name": name}, [self._put(node, form) for node in nodes])
        if step and self._quantities.kinds.get(step) != ANGLE:
            yield Miswriting(Code.DOUBLED, {"name": step}, [self._put(formula, "@ * 2")])
            yield Miswriting(Code.HALVED, {"name": step}, [self._put(formula, "@ / 2")])
        if step in self._quantities.answers and self._quantities.kinds[step] != ANGLE:
            yield Miswriting(Code.QUADRUPLED, {"name": step}, [self._put(formula, "@ * 4")])
            yield Miswriting(Code.QUARTERED, {"name": step}, [self._put(formula, "@ / 4")])
        if self._quantities.kinds.get(step) == VELOCITY and self._quantities.has_shaft_speed(uses):
            # The best blade velocity of an impulse wheel is learnt first, and then assumed.
            for other in self._quantities.rivals(step, self._earlier):
                yield Miswriting(Code.HALF_OF_OTHER, {}, [self._put(formula, f"{other} / 2")])
        if step in self._quantities.answers:
            for other in self._quantities.rivals(step, self._earlier):
                fields = {"name": step, "other": other}
                yield Miswriting(Code.TAKEN_AS_EQUAL, fields, [self._put(formula, other)])
        for name, nodes in uses.items():
            if name in self._quantities.units and self._quantities.uses(name) > 1:
                unit = self._quantities.units[name]
                for code, times in misreadings(unit):
                    splices = [self._put(node, f"@ * {times}") for node in nodes]
                    yield Miswriting(code, {"name": name, "unit": unit}, splices)
            for other in self._quantities.rivals(name, self._earlier):
                fields = {"name": name, "other": other}
                yield Miswriting(Code.WRONG_VARIABLE, fields, [self._put(node, other) for node in nodes])
                if name in rounds and other not in uses and self._quantities.has_shaft_speed(uses):
                    splices = [self._put(node, f"(@ + {other}) / 2") for node in nodes]
                    yield Miswriting(Code.MEAN_FOR_ONE, fields, splices)
        yield from self._upside_down(formula)
        if is_operation(formula, ast.Div) and isinstance(formula, ast.BinOp):
            form = f"({self._source(formula.left)}) // ({self._source(formula.right)})"
            yield Miswriting(Code.FLOOR_DIVISION, {}, [self._put(formula, form)])

    def _upside_down(self, node: ast.expr) -> Iterator[Miswriting]:
        """A whole fraction inverted, as when an equation is solved for the wrong side."""
        match node:
            case ast.BinOp(top, ast.Div(), bottom) if all(
                self._quantities.names.intersection(mentioned(part)) for part in (top, bottom)
            ):
                fields = {"name": self._name(top), "other": self._name(bottom)}
                yield Miswriting(Code.FRACTION_INVERTED, fields, [self._put(node, "1 / @")])

    def _within(self, node: ast.AST, parent: ast.AST | None) -> Iterator[Miswriting]:
        if isinstance(node, ast.Subscript | ast.JoinedStr):
            return
        if isinstance(node, ast.Call):
            yield from self._of_call(node)
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            yield Miswriting(Code.TERM_SIGN, {"name": self._name(node)}, [self._put(node, "-@")])
        elif isinstance(node, ast.BinOp):
            start, end = self._span(node)
            if (
                isinstance(parent, ast.BinOp | ast.UnaryOp)
                and self._text[start - 1 : start] + self._text[end : end + 1] == b"()"
            ):
                yield Miswriting(
                    Code.BRACKETS, {"name": self._name(node)}, [(start - 1, end + 1, self._source(node))]
                )
            if is_operation(node, ast.Pow):
                yield from self._of_power(node)
            elif is_operation(node, ast.Add, ast.Sub) and not is_operation(parent, ast.Add, ast.Sub):
                yield from self._of_sum(node)
            elif is_operation(node, ast.Mult, ast.Div) and not is_operation(parent, ast.Mult, ast.Div):
                yield from self._of_product(node)
        for child in ast.iter_child_nodes(node):
            yield from self._within(child, node)

    def _of_sum(self, node: ast.BinOp) -> Iterator[Miswriting]:
        terms = [term for term, _ in parts(node, ast.Add, ast.Sub)]
        is_rest = is_operation(node, ast.Sub) and number_of(node.left) == 1
        if is_rest:
            fields = {"name": self._name(node.right)}
            yield Miswriting(Code.FRACTION_FOR_REST, fields, [self._put(node, self._source(node.right))])
        elif is_operation(node, ast.Sub) and len(terms) == 2:
            fields = {"name": self._name(node.left)}
            yield Miswriting(Code.TERM_LEFT_OUT, fields, [self._put(node, self._source(node.right))])
        for term in terms:
            fields = {"name": self._name(term)}
            code = Code.TERM_LEFT_OUT if number_of(term) is None else Code.NUMBER_LEFT_OUT
            yield Miswriting(code, fields, [self._put(term, "0 * @")])
            if term is not terms[0] or len(terms) > 2 or is_operation(node, ast.Add):
                yield Miswriting(Code.TERM_SIGN, fields, [self._put(term, "-@")])
        fields = {"name": self._name(node.left), "other": self._name(node.right)}
        if is_operation(node, ast.Sub) and len(terms) == 2:
            yield Miswriting(Code.REVERSED, fields, [self._put(node, "-@")])
        if (first := squared(node.left)) and (second := squared(node.right)):
            sign = "-" if is_operation(node, ast.Sub) else "+"
            form = f"(({self._source(first)}) {sign} ({self._source(second)})) ** 2"
            yield Miswriting(Code.SQUARE_OF_SUM, fields, [self._put(node, form)])
        if (first := rooted(node.left)) and (second := rooted(node.right)):
            sign = "-" if is_operation(node, ast.Sub) else "+"
            form = f"np.sqrt(({self._source(first)}) {sign} ({self._source(second)}))"
            yield Miswriting(Code.ROOT_OF_SUM, fields, [self._put(node, form)])
        match node.left:
            case ast.BinOp(ast.Name(id=name) as first, ast.Mult()) if self._quantities.kind(first) == PURE:
                yield Miswriting(Code.FACTOR_ON_ALL, {"name": name}, [self._put(node.right, f"@ * {name}")])
        match node.right:
            case ast.BinOp(ast.Name(id=name), ast.Mult()) if self._quantities.is_fraction(name):
                yield Miswriting(Code.FACTOR_ON_ALL, {"name": name}, [self._put(node.left, f"@ * {name}")])

    def _of_product(self, node: ast.BinOp) -> Iterator[Miswriting]:
        factors = parts(node, ast.Mult, ast.Div)
        variables = [(one, side) for one, side in factors if set(mentioned(one)) & self._quantities.names]
        for (one, side), (other, other_side) in product(factors, factors):
            kind = self._quantities.kind(one)
            if side == other_side and self._source(other) == "g" and kind == DENSITY:
                yield Miswriting(Code.HEAD_FOR_PRESSURE, {}, [self._put(one, "1"), self._put(other, "1")])
            elif side == other_side and self._source(other) == "g" and number_of(one) == 2:
                yield Miswriting(
                    Code.FACTOR_LEFT_OUT, {"name": "2g"}, [self._put(one, "1"), self._put(other, "1")]
                )
        for (one, side), (other, other_side) in product(variables, variables):
            kind = self._quantities.kind(one)
            is_ratio = len(variables) == 2 or (
                kind not in (None, PURE) and kind == self._quantities.kind(other)
            )
            if side > other_side and is_ratio:
                fields = {"name": self._name(one), "other": self._name(other)}
                yield Miswriting(
                    Code.RATIO_INVERTED, fields, [self._put(one, "1 / @"), self._put(other, "1 / @")]
                )
        above, below = ([one for one, side in variables if side == wanted] for wanted in (1, -1))
        if above and below and len(variables) > 2 and self._quantities.kind(node) == PURE:
            fields = {"name": self._name(above[-1]), "other": self._name(below[-1])}
            yield Miswriting(Code.RATIO_INVERTED, fields, [self._put(node, "1 / @")])
        for part in ast.walk(node):
            match part:
                case ast.BinOp(ast.Constant(top), ast.Div(), ast.Constant(bottom)) if part.left in dict(
                    factors
                ):
                    yield Miswriting(
                        Code.FACTOR_LEFT_OUT, {"name": f"{top!s}/{bottom!s}"}, [self._put(part, "1")]
                    )
                    for text, value in _FRACTIONS.items():
                        if value != number_of(part):
                            yield Miswriting(Code.WRONG_FRACTION, {"value": text}, [self._put(part, text)])
        yield from self._of_circles(factors)
        yield from self._of_efficiencies(factors)
        for one, side in factors:
            yield from self._of_factor(one, side)

    def _of_efficiencies(self, factors: list[tuple[ast.expr, int]]) -> Iterator[Miswriting]:
        """Whoever mistakes the place of one efficiency mistakes that of the others."""
        found = {one: side for one, side in factors if self._quantities.units.get(self._source(one)) == "%"}
        if len(found) > 1 and len(sides := set(found.values())) == 1:
            fields = {"name": " ".join(map(self._source, found))}
            yield Miswriting(Code.FACTOR_LEFT_OUT, fields, [self._put(one, "1") for one in found])
            code = Code.DIVIDED if sides == {1} else Code.MULTIPLIED
            yield Miswriting(code, fields, [self._put(one, "1 / @") for one in found])

    def _of_circles(self, factors: list[tuple[ast.expr, int]]) -> Iterator[Miswriting]:
        has_pi = any(self._name(one) in ("π", "pi") for one, _ in factors)
        for (one, side), (other, other_side) in product(factors, factors):
            if not self._quantities.is_round(self._source(one)) or other is one:
                continue
            if number_of(other) == 2 and side != other_side:
                yield Miswriting(Code.RADIUS_LEFT_OUT, {}, [self._put(one, "2")])
            elif has_pi and side == other_side and self._quantities.kind(other) == LENGTH:
                yield Miswriting(Code.CIRCLE_FOR_CYLINDER, {}, [self._put(other, f"{self._source(one)} / 4")])

    def _of_factor(self, node: ast.expr, side: int) -> Iterator[Miswriting]:
        fields, is_simple = (
            {"name": self._name(node)},
            isinstance(node, ast.Name | ast.Constant | ast.Attribute),
        )
        if fields["name"] in _UNIT_NAMES - self._quantities.names:
            yield Miswriting(Code.CONVERSION_LEFT_OUT, fields, [self._put(node, "1")])
        elif number_of(node) != 1:
            yield Miswriting(
                Code.FACTOR_LEFT_OUT if is_simple else Code.PART_LEFT_OUT, fields, [self._put(node, "1")]
            )
        if isinstance(node, ast.Name) and node.id in self._earlier and self._quantities.kind(node) == PURE:
            # As when a coefficient of the velocity is put under the root, or one of the head outside it.
            for power in ("2", "0.5"):
                yield Miswriting(
                    Code.WRONG_POWER, fields | {"power": power}, [self._put(node, f"@ ** {power}")]
                )
        # A number with decimals is a coefficient, and a whole one belongs to the algebra.
        if (number_of(node) or 0.5) % 1 and not isinstance(node, ast.Attribute):
            code = (Code.DIVIDED if side > 0 else Code.MULTIPLIED) if is_simple else Code.PART_INVERTED
            yield Miswriting(code, fields, [self._put(node, "1 / @")])

    def _of_power(self, node: ast.BinOp) -> Iterator[Miswriting]:
        name, power = self._name(node.left), number_of(node.right)
        if power == 0.5:
            yield from self._of_root(node, node.left)
            return
        yield Miswriting(Code.POWER_LEFT_OUT, {"name": name}, [self._put(node.right, "1")])
        if not power:
            return
        if power > 1 and isinstance(node.left, ast.BinOp) and is_operation(node.left, ast.Mult):
            for one in (node.left.left, node.left.right):
                splices = [self._put(one, f"@ ** {1 / power}")]
                yield Miswriting(Code.POWER_LEFT_OUT, {"name": self._name(one)}, splices)
        fraction = Fraction(power).limit_denominator(6)
        if (
            isinstance(node.right, ast.Constant)
            and fraction.denominator > 1
            and math.isclose(fraction, power)
        ):
            yield Miswriting(
                Code.BRACKETS, {"name": str(fraction)}, [(*self._span(node.right), str(fraction))]
            )
        if power < 1:
            yield from self._upside_down(node.left)
        others: tuple[float, ...] = _OTHER_POWERS.get(power, ())
        if power <= 0.7:
            others = (0.5, 1 / power, 1 / (1 / power - 1))
        elif power % 1:  # as when an equation is solved for the base
            others += (1 / power,)
        for other in (*others, *[0.5] * (power == 2 and self._quantities.kind(node.left) == PURE)):
            fields = {"name": name, "power": f"{other:.3g}"}
            yield Miswriting(Code.WRONG_POWER, fields, [self._put(node.right, repr(other))])
        if (
            power == 2
            and is_operation(node.left, ast.Add, ast.Sub)
            and isinstance(inner := node.left, ast.BinOp)
        ):
            fields = {"name": self._name(inner.left), "other": self._name(inner.right)}
            splices = [
                self._put(inner.left, "@ ** 2"),
                self._put(inner.right, "@ ** 2"),
                self._put(node.right, "1"),
            ]
            yield Miswriting(Code.SQUARE_OF_SUM, fields, splices)
        if getattr(node.left, "id", "") in self._quantities.givens:
            yield Miswriting(Code.CARET, {}, [(self._span(node.left)[1], self._span(node.right)[0], " ^ ")])

    def _of_root(self, node: ast.expr, inner: ast.expr) -> Iterator[Miswriting]:
        source = self._source(inner)
        yield Miswriting(Code.ROOT_LEFT_OUT, {}, [self._put(node, source)])
        yield Miswriting(Code.ROOT_AS_HALF, {}, [self._put(node, f"({source}) / 2")])
        yield from self._upside_down(inner)
        if isinstance(inner, ast.BinOp) and is_operation(inner, ast.Add, ast.Sub):
            fields = {"name": self._name(inner.left), "other": self._name(inner.right)}
            sign = "-" if is_operation(inner, ast.Sub) else "+"
            form = f"np.sqrt({self._source(inner.left)}) {sign} np.sqrt({self._source(inner.right)})"
            yield Miswriting(Code.ROOT_OF_SUM, fields, [self._put(node, form)])
        if isinstance(inner, ast.BinOp) and is_operation(inner, ast.Div):
            form = f"({self._source(inner.left)}) ** 0.5 / ({self._source(inner.right)})"
            yield Miswriting(Code.ROOT_TOO_SHORT, {}, [self._put(node, form)])
        if isinstance(inner, ast.BinOp):
            yield Miswriting(
                Code.BRACKETS, {"name": self._name(inner)}, [self._put(node, f"{source} ** 0.5")]
            )

    def _of_call(self, node: ast.Call) -> Iterator[Miswriting]:
        function = function_of(node)
        function = f"arc{function[1:]}" if function in ("asin", "acos", "atan", "atan2") else function
        arguments = [f"({self._source(one)})" for one in node.args]
        if function == "sqrt" and arguments:
            yield from self._of_root(node, node.args[0])
        if function == "hypot":
            yield Miswriting(Code.ADDED_AS_NUMBERS, {}, [self._put(node, " + ".join(arguments))])
            yield Miswriting(Code.ROOT_LEFT_OUT, {}, [self._put(node, "@ ** 2")])
            for one in node.args:
                yield Miswriting(Code.TERM_LEFT_OUT, {"name": self._name(one)}, [self._put(one, "0")])
        if function == "arctan2":
            function, arguments = "arctan", [" / ".join(arguments)]
        if function in ("log", "log10") and len(arguments) == 1:
            form = f"np.{'log10' if function == 'log' else 'log'}{arguments[0]}"
            yield Miswriting(Code.WRONG_LOGARITHM, {}, [self._put(node, form)])
        if function in _OTHER_ROUNDINGS:
            form = f"np.{_OTHER_ROUNDINGS[function]}({', '.join(arguments)})"
            yield Miswriting(Code.ROUNDED_WRONG_WAY, {}, [self._put(node, form)])
        for other in _OTHER_FUNCTIONS.get(function, ()):
            form = f"np.{other}({', '.join(arguments)})"
            fields = {"function": other, "name": self._name(node)}
            yield Miswriting(Code.WRONG_FUNCTION, fields, [self._put(node, form)])
        if function in ("sin", "cos", "tan", "arcsin", "arccos", "arctan") and arguments:
            yield Miswriting(Code.FUNCTION_LEFT_OUT, {"function": function}, [self._put(node, arguments[0])])

"""How a solution's steps hang together: which ones the answers need, and what a student can call them."""

import ast

from hydrobook.exercises._marking._quantities import CONSTANTS, Quantities
from hydrobook.exercises._model import Exercise
from hydrobook.exercises._program import Step, assignments, mentioned
from hydrobook.exercises._remarks import Code, Remark, found_from

_NOTHING = Step.of(ast.Pass())._replace(is_plain=True)
_MOST_SOURCES = 3


def needed_steps(exercise: Exercise) -> list[Step]:
    """The steps, with an empty one in the place of each that no answer depends on."""
    program = exercise._program
    steps, trees = list(program.steps), [ast.parse(step.source) for step in program.steps]
    # A function reads its variables when it is called, and they may be set after it is written.
    read_later = {
        name
        for tree in trees
        for node in ast.walk(tree)
        if isinstance(node, ast.Lambda | ast.FunctionDef)
        for name in mentioned(node)
    }
    needed = {answer.name for answer in exercise.answers}
    for index, (step, tree) in reversed(list(enumerate(zip(steps, trees, strict=True)))):
        calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
        may_change_a_variable = any(program.variables.intersection(mentioned(call.func)) for call in calls)
        if not step.is_plain:
            needed |= set(mentioned(tree))
        elif may_change_a_variable or (needed | read_later).intersection(step.sets):
            names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
            needed = needed.difference(step.sets) | {one.id for one in names if isinstance(one.ctx, ast.Load)}
        else:
            steps[index] = _NOTHING
    return steps


class Naming:
    """A student knows the givens and the answers, and is told a step's comment. Other names are hidden."""

    def __init__(self, exercise: Exercise) -> None:
        self._quantities = Quantities(exercise)
        self._declared = {one.name for one in exercise.givens} | {one.name for one in exercise.answers}
        self._known = {*self._declared, *exercise._program.meanings}
        self._known |= {*CONSTANTS, "π"} - exercise._program.variables
        self._answers = [answer.name for answer in exercise.answers]
        self._told: dict[tuple[object, ...], Remark] = {}
        self._inputs: dict[str, list[str]] = {}
        lists: dict[str, list[str]] = {}
        for step in exercise._program.steps:
            tree = ast.parse(step.source).body[0]
            formulas = dict(assignments(tree))
            self._inputs |= {name: mentioned(formulas.get(name, tree)) for name in step.sets}
            lists |= {
                name: mentioned(one.value) for name, one in formulas.items() if isinstance(one, ast.Subscript)
            }
        self.from_a_list = {
            name
            for name, parts in lists.items()
            if self._declared.isdisjoint(one for part in parts for one in (part, *self._behind(part, set())))
        }
        """The variables that are chosen from a list which is the same for every student."""

    def _behind(self, name: str, stops: set[str]) -> list[str]:
        """The variables from which one is worked out, nearest first, going no further back than `stops`."""
        names = list(self._inputs.get(name, ()))
        for one in names:
            names += [] if one in stops else [new for new in self._inputs.get(one, ()) if new not in names]
        return names

    def _quantity(self, names: list[str]) -> str:
        """Those of the names that a student knows. If there are none, one description of them all."""
        if known := [name for name in names if name in self._known or not name.isidentifier()]:
            return " ".join(dict.fromkeys(known))
        behind = (one for name in names for one in self._behind(name, self._declared))
        sources = [one for one in dict.fromkeys(behind) if one in self._declared]
        noun, *others = {self._quantities.noun(name) for name in names}
        return found_from("value" if others else noun, sources[:_MOST_SOURCES])

    def _step(self, name: str) -> str:
        """A hidden step counts as a part of the first known one that uses it."""
        users = (one for one in self._inputs if one in self._known and name in self._behind(one, self._known))
        return name if name in self._known else next(users, self._answers[-1])

    def told(self, remark: Remark) -> Remark:
        """The remark without a hidden name. It is the same for every variant."""
        if (key := (remark.code, *remark.fields.items())) not in self._told:
            self._told[key] = self._renamed(remark)
        return self._told[key]

    def _renamed(self, remark: Remark) -> Remark:
        code, fields = remark.code, dict(remark.fields)
        fields |= {key: self._quantity(fields[key].split()) for key in ("name", "other") if key in fields}
        if "step" in fields:
            fields["step"] = " ".join(dict.fromkeys(map(self._step, fields["step"].split())))
        if code == Code.FACTOR_LEFT_OUT and fields["name"] != remark.fields["name"]:
            code = Code.PART_LEFT_OUT
        if code in (Code.MULTIPLIED, Code.DIVIDED) and fields.get("step") != remark.fields.get("step"):
            code = Code.PART_INVERTED  # the hidden step may itself stand below a line
        if code in (Code.DOUBLED, Code.HALVED) and not set(remark.fields["name"].split()) <= self._declared:
            # Any factor of the same product would do as well, so none is accused.
            first = remark.fields["name"].split()[0]
            users = (one for one in self._answers if first in self._behind(one, self._declared))
            return Remark(Code.FACTOR_OF_TWO, {"step": next(users, self._answers[-1])})
        return Remark(code, fields)

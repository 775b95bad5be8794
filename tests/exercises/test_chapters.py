"""What every exercise of the book must live up to. Choose a chapter with ``-k 07``."""

import json
import re
from functools import cache
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
import pytest

from hydrobook.exercises import draw, read_exercises, solve, student_notebook
from hydrobook.exercises._marking._exact import Solved
from hydrobook.exercises._marking._rules import judge
from hydrobook.exercises._marking._trials import changes_of
from hydrobook.exercises._model import in_si
from hydrobook.exercises._student._notebook import IMPORTS, givens_source
from hydrobook.exercises._student._seal import unpack
from hydrobook.exercises._variants import objection, solve_changed
from hydrobook.exercises._wording import label

CHAPTERS = sorted((Path(__file__).parents[2] / "solutions").glob("*.ipynb"))
VARIANTS = 25
NEIGHBOURS = 12

pytestmark = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)

notebook_of = cache(student_notebook)


@cache
def variants_of(exercise):
    return [draw(exercise, f"student {number}") for number in range(VARIANTS)]


@cache
def sealed_of(chapter):
    (cell,) = [cell for cell in notebook_of(chapter)["cells"] if cell["id"] == "sealed"]
    return unpack("".join(cell["source"]).split('"""')[1])


def assert_no_faults(chapter, faults_of):
    exercises = read_exercises(chapter).exercises
    faults = [f"Exercise {exercise.id}: {fault}" for exercise in exercises for fault in faults_of(exercise)]
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


class Undiagnosed(Solved):
    """The marker without its search for mistakes, which is slow and says nothing of copied answers."""

    mistakes = ()


def score(verdicts):
    return sum(one.points for one in verdicts) / sum(one.max_points for one in verdicts)


def test_each_exercise_has_a_statement_a_hint_a_slip_and_a_check(chapter):
    cells = json.loads(chapter.read_text(encoding="utf-8"))["cells"]
    parts = re.split(r"(?m)^#+ Exercise ", "\n".join("".join(cell["source"]) for cell in cells))[1:]
    texts = dict(zip(read_exercises(chapter).exercises, parts, strict=True))

    def faults(exercise):
        yield from (
            f"it has no {part}"
            for part in ("title", "statement", "hint", "slips")
            if not getattr(exercise, part)
        )
        if not re.search(r"\b(check|agree)\(", texts[exercise]):
            yield "its solution ends with neither check() nor agree()"

    assert_no_faults(chapter, faults)


def test_the_books_own_givens_and_many_variants_are_sound_and_tidy(chapter):
    def faults(exercise):
        if reason := objection(exercise, exercise.defaults):
            yield f"with its own givens, {reason}"
        variants = variants_of(exercise)
        if len({json.dumps(variant) for variant in variants}) < 0.8 * VARIANTS:
            yield "too many students get the same givens: vary more of them, or in finer steps"
        for given in exercise.givens:
            for value in np.ravel([variant[given.name] for variant in variants]) if given.options else []:
                if isinstance(value, float) and float(f"{value:.5g}") != value:
                    yield f"{given.name} = {value} is not tidy"
                    break

    assert_no_faults(chapter, faults)


def test_a_neighbours_answers_do_not_pass(chapter):
    def faults(exercise):
        pairs = pairwise(variants_of(exercise)[: NEIGHBOURS + 1])
        scores = [
            score(judge(Undiagnosed(exercise, mine), solve(exercise, theirs))) for mine, theirs in pairs
        ]
        if scores.count(1) > 1 or np.mean(scores) > 0.5:
            yield (
                f"copying earns {np.mean(scores):.0%}, and full marks in {scores.count(1)} of {NEIGHBOURS}: "
                "widen the ranges, or put the points on answers that depend on varying givens"
            )

    assert_no_faults(chapter, faults)


def test_each_slip_spoils_an_answer_and_is_recognised_as_itself(chapter):
    def faults(exercise):
        marker = Solved(exercise, None)
        for slip in exercise.slips:
            values = solve_changed(exercise, exercise.defaults, changes_of(slip))
            for reference in (marker, sealed_of(chapter)[exercise.id]):
                wrong = [verdict for verdict in judge(reference, values) if verdict.status == "wrong"]
                if not wrong:
                    yield (
                        f"the slip {slip.label!r} moves no answer beyond its tolerance, or the run stops "
                        f"there (does its expression use a name that is set later?). It gives {values}"
                    )
                    break
                if slip.label not in map(label, wrong[0].remarks):
                    yield f"the slip {slip.label!r} is taken for {wrong[0].slip!r} in {wrong[0].name}"
                    break

    assert_no_faults(chapter, faults)


def test_no_number_that_varies_stands_in_the_text(chapter):
    def faults(exercise):
        texts = [
            exercise.title,
            exercise.statement,
            exercise.hint,
            *(slip.message for slip in exercise.slips),
        ]
        text = " ".join(texts + [item.meaning for item in exercise.givens + exercise.answers])
        text = re.sub(r"(?i)(exercise|example|chapter|section|figure)s? [\d.]+|[_^]\{[^}]*\}", "", text)
        text = re.sub(r"\]\([^)]*\)", "]", text)  # The address of a figure holds the number of its exercise.
        # The small whole numbers of a formula are not data.
        text = re.sub(r"\$[^$]+\$", lambda formula: re.sub(r"(?<![\d.])\d(?![\d.])", "", formula[0]), text)
        numbers = {float(number) for number in re.findall(r"(?<![\w.^/])\d+(?:\.\d+)?", text)}
        for given in exercise.givens:
            if given.options and type(given.value) in (int, float) and abs(given.value) in numbers:
                yield f"the text has {given.value}, the value of {given.name}, which varies"

    assert_no_faults(chapter, faults)


def test_the_givens_cell_sets_what_the_solution_was_given(chapter):
    def faults(exercise):
        givens, variables = variants_of(exercise)[0], {}
        exec(f"{IMPORTS}\n{givens_source(exercise, givens)}", variables)
        for given in exercise.givens:
            shown, used = variables[given.name], in_si(givens[given.name], given.unit)
            if not (np.array_equal(shown, used) or np.allclose(shown, used, rtol=1e-12, atol=0)):
                yield f"the student has {given.name} = {shown}, and the solution {used}"

    assert_no_faults(chapter, faults)


def test_right_answers_earn_everything_and_none_earn_nothing(chapter):
    def faults(exercise):
        for reference in (Solved(exercise, None), sealed_of(chapter)[exercise.id]):
            if {verdict.status for verdict in judge(reference, solve(exercise))} != {"right"}:
                yield "its own answers are not all right"
            if score(judge(reference, {})):
                yield "no answers earn points"

    assert_no_faults(chapter, faults)


def carried_on(marker, ratios):
    """The answers of a student who gets some wrong by these ratios, and works on correctly from them."""
    values = {}
    for answer in marker.answers:
        if (value := marker.following(values).get(answer.name)) is not None:
            values[answer.name] = (
                value if answer.options else np.multiply(value, ratios.get(answer, 1)).tolist()
            )
    return values


def test_the_self_check_follows_wrong_answers_through_as_the_marker_does(chapter):
    followed = []

    def faults(exercise):
        marker, numbers = Solved(exercise, None), [one for one in exercise.answers if not one.is_exact]
        for spoilt in [*combinations(numbers, 1), *combinations(numbers, 2), numbers[:3]]:
            values = carried_on(marker, dict(zip(spoilt, (0.91, 1.13, 0.83), strict=False)))
            exact, sealed = (
                [verdict.status for verdict in judge(reference, values)]
                for reference in (marker, sealed_of(chapter)[exercise.id])
            )
            followed.extend(exact)
            if exact != sealed:
                yield f"for {values} the marker says {exact}, the self-check {sealed}"

    assert_no_faults(chapter, faults)
    assert "follows" in followed


def test_the_students_copy_holds_no_solution_and_runs_unanswered(chapter, run_cell):
    cells = notebook_of(chapter)["cells"]
    code = "".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code").replace(" ", "")
    for exercise in read_exercises(chapter).exercises:
        working = [line.replace(" ", "") for line in exercise.solution.splitlines() if len(line) > 25]
        assert not [line for line in working if line in code and "np.array(" not in line]
    variables = {}
    shown = [run_cell(cell["source"], variables) for cell in cells if cell["cell_type"] == "code"]
    feedback = [item for item in shown if item is not None]
    assert len(feedback) == len(read_exercises(chapter).exercises)
    assert {verdict.status for item in feedback for verdict in item.verdicts} == {"unanswered"}

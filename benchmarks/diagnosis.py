"""Diagnosis: the mistakes that are named, the random numbers that are, and the self-check's agreement.

Run ``python benchmarks/diagnosis.py``; the exit status is 1 if a target is missed. Give a file to measure
other mistakes than those of benchmarks/mistakes.toml, whose head explains the format.
``--only`` runs one of the three parts.

**mistakes.** Each is a student's own Python, run on the book's givens. Its description is printed beside what
is said of the first wrong answer. The script counts those that get a diagnosis; whether each one is true must
be judged by reading the two lines. ``--figures 3`` rounds the answers, as someone with a calculator would.
``--derived`` takes away the book's declared mistakes, to measure what any exercise gets without them.

**chance.** For every number that the book asks for, the earlier answers are right and this one is multiplied
by a random factor that puts it outside its tolerance.

**agreement.** Two variants of every exercise get faulty submissions: a mistake that the marker knows, up to
three random errors, or both. Later answers are worked from the earlier ones, and some are rounded.
"""

import argparse
import ast
import random
import sys
import tomllib
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from hydrobook.exercises import Exercise, Status, draw, mark, plain_value, read_exercises
from hydrobook.exercises._for_grading import IMPORTS, explain_error, explain_pitfalls, givens_source, seal
from hydrobook.exercises._marking._exact import Solved
from hydrobook.exercises._marking._rules import judge
from hydrobook.exercises._marking._tolerance import matches, rounded
from hydrobook.exercises._student._seal import unpack

HERE = Path(__file__).parent
BOOK = {
    exercise.id: exercise
    for path in sorted((HERE.parent / "solutions").glob("*.ipynb"))
    for exercise in read_exercises(path).exercises
}
DRAWS = 12
SUBMISSIONS = 30


def attempt(exercise: Exercise, code: str, figures: int) -> tuple[dict[str, Any], list[str]]:
    """The answers that a student's code gives, and what is said of its Python."""
    variables: dict[str, Any] = {}
    advice, line = explain_pitfalls(code), ""
    exec(f"{IMPORTS}\n{givens_source(exercise)}", variables)
    try:
        for statement in ast.parse(code).body:
            line = ast.get_source_segment(code, statement) or ""
            exec(line, variables)
    except Exception as error:
        line = getattr(error, "text", None) or line
        advice += filter(None, [explain_error(type(error).__name__, str(error), line, variables)])
    names = [answer.name for answer in exercise.answers]
    return {name: plain_value(rounded(variables.get(name), figures)) for name in names}, advice


def mistakes(path: Path, figures: int) -> bool:
    counts: Counter[str] = Counter()
    for entry in tomllib.loads(path.read_text(encoding="utf-8"))["exercise"]:
        exercise, code = BOOK[entry["number"]], entry["code"]
        if any(one.status != Status.RIGHT for one in mark(exercise, None, attempt(exercise, code, 17)[0])):
            print(f"{exercise.id}: the file's own solution is not marked right.\n")
        for mistake in entry["mistake"]:
            if code.count(mistake["replace"]) != 1:
                sys.exit(f"{path}: {mistake['replace']!r} must occur once in the code of {exercise.id}.")
            values, advice = attempt(exercise, code.replace(mistake["replace"], mistake["by"]), figures)
            wrong = [one for one in mark(exercise, None, values) if one.status == Status.WRONG]
            is_named = any(one.slip for one in wrong[:1]) or advice
            outcome = "diagnosed" if is_named else "not diagnosed" if wrong else "no wrong answer"
            counts[outcome] += 1
            print(f"{exercise.id} [{outcome}] {mistake['what']}")
            for one in wrong[:1] + [one for one in wrong[1:] if one.slip and one.slip != wrong[0].slip]:
                print(f"    {one.name}: {one.message}")
            print(*(f"    Python: {text}\n" for text in advice), sep="")
    share = counts["diagnosed"] / counts.total()
    print(
        f"Of {counts.total()} mistakes: {dict(counts)}. Diagnosed: {share:.1%} (target: 90%, and none false)"
    )
    return share >= 0.9


def chance() -> bool:
    generator = random.Random(0)
    kinds = {
        "within a factor of 5": lambda right: right * 5 ** generator.uniform(-1, 1),
        "within 30%": lambda right: right * generator.uniform(0.7, 1.3),
        "within a factor of 2, to 3 figures": lambda right: rounded(right * 2 ** generator.uniform(-1, 1), 3),
        "within a factor of 10,000": lambda right: right * 1e4 ** generator.uniform(-1, 1),
    }
    named: dict[str, list[bool]] = {kind: [] for kind in kinds}
    for exercise in BOOK.values():
        marker = Solved(exercise, None)
        for index, answer in enumerate(exercise.answers):
            earlier = {one.name: marker.expected[one.name] for one in exercise.answers[:index]}
            right = marker.expected[answer.name]
            for kind, spoil in kinds.items() if isinstance(right, float) else ():
                for value in (spoil(right) for _ in range(DRAWS)):
                    if not matches(answer, value, right):
                        named[kind].append(bool(judge(marker, earlier | {answer.name: value})[index].slip))
    for kind, found in named.items():
        print(f"Random numbers {kind}: {np.mean(found):.1%} of {len(found)} are diagnosed (target: under 5%)")
    return all(np.mean(found) < 0.05 for found in named.values())


def faulty(marker: Solved, generator: random.Random) -> Iterator[dict[str, Any]]:
    for _ in range(SUBMISSIONS):
        known = generator.choice(marker.mistakes).values if generator.random() < 0.5 else {}
        errors = generator.randint(0, 1) if known else generator.randint(1, 3)
        spoilt = generator.sample(marker.answers, min(errors, len(marker.answers)))
        figures, spread = generator.choice([3, 4, 17, 17]), generator.choice([1.03, 1.3, 2, 5, 30])
        values: dict[str, Any] = {}
        for answer in marker.answers:
            value = known.get(answer.name) if not values.keys() & {one.name for one in spoilt} else None
            value = marker.following(values).get(answer.name) if value is None else value
            if value is None:
                continue
            if answer in spoilt and answer.options:
                value = generator.choice(answer.options)
            elif answer in spoilt:
                step, ratio = generator.choice([-1, 1, 2]), spread ** generator.uniform(-1, 1)
                value = np.add(value, step) if answer.whole else np.multiply(value, ratio)
            values[answer.name] = rounded(value, figures)
        yield values


def agreement() -> bool:
    generator, counts = random.Random(0), Counter[str]()
    for exercise in BOOK.values():
        for givens in (None, draw(exercise, "benchmark")):
            marker, sealed = Solved(exercise, givens), unpack(seal(exercise, givens))[exercise.id]
            for values in faulty(marker, generator):
                numbers = [name for name, value in values.items() if not isinstance(value, str | bool)]
                ratios = np.hstack([1, *(np.divide(values[name], marker.expected[name]) for name in numbers)])
                is_near = not np.any((ratios < 0.2) | (ratios > 5))
                plain = {name: plain_value(value) for name, value in values.items()}
                pairs = list(zip(judge(marker, plain), judge(sealed, plain), strict=True))
                differs = any(exact.status != checked.status for exact, checked in pairs)
                is_generous = any(checked.points > exact.points for exact, checked in pairs)
                counts.update(all=1, near=is_near, differ=differs, near_differ=is_near and differs)
                counts.update(generous=is_generous)
                if is_generous or (is_near and differs):
                    print(
                        f"{exercise.id} {plain}:", *(f"{one.status}/{other.status}" for one, other in pairs)
                    )
    near = 1 - counts["near_differ"] / counts["near"]
    print(f"The self-check agrees on {1 - counts['differ'] / counts['all']:.2%} of {counts['all']}")
    print(f"Within a factor of five it agrees on {near:.2%} of {counts['near']} (target: 99.5%)")
    print(f"It awards what the marker refuses in {counts['generous']} (target: 0)")
    return near >= 0.995 and not counts["generous"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", nargs="?", type=Path, default=HERE / "mistakes.toml")
    parser.add_argument("--only", choices=["mistakes", "chance", "agreement"])
    parser.add_argument("--figures", type=int, default=17)
    parser.add_argument("--derived", action="store_true")
    options = parser.parse_args()
    if options.derived:
        BOOK.update({number: replace(exercise, slips=()) for number, exercise in BOOK.items()})
    warnings.simplefilter("ignore")
    parts = {
        "mistakes": lambda: mistakes(options.file, options.figures),
        "chance": chance,
        "agreement": agreement,
    }
    met = [run() for name, run in parts.items() if options.only in (None, name)]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())

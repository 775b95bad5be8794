"""Marking: processor time beside nbgrader, use of the cores, and growth from 30 to 300 submissions.

Run `python benchmarks/grading.py`; `--quick` has 45 in place of 300, and is a rough guide. It needs Linux,
bubblewrap and the nbgrader extra.

Both markers get the same answers to all of chapter 7. A student answers with the worked solution and the
imports that it uses, and gets one exercise in five wrong by a factor of 1.3. Every notebook differs, so
nothing is marked from a kept result. nbgrader marks the notebook that `hydrobook nbgrader` exports, in one
`nbgrader autograde` call; Hydrobook marks with its sandbox on. The two must give the same scores.
Hydrobook then marks a class in which each student has their own numbers, which nbgrader cannot set.

Processor time is user plus system time of the command and all that it starts, sandboxed processes and
start-up included, for the small class. nbgrader marks one submission and then several, and its time for that
class is the line through those two points. The markers take five turns each, and the median ratio counts,
since a shared machine changes its speed. Memory is the greatest sum of resident sizes over the process
tree, sampled 25 times a second, since a student's process may live for only a fifth of one.

`--term` runs only the last part, which needs no nbgrader: a class of 20 and one of 200 (`--students`), each
from a Moodle worksheet to `feedback.zip`. It times `assign --paper` and `grade --show-answers` for six
exercises. The students answer the notebooks in `handout.zip`, which is not timed.
"""

import argparse
import ast
import csv
import json
import os
import resource
import subprocess
import sys
import sysconfig
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from hydrobook.exercises import Exercise, read_exercises, student_notebook
from hydrobook.grading import export_nbgrader

SOLUTIONS = Path(__file__).parents[1] / "solutions" / "07-pelton.ipynb"
BOOK = read_exercises(SOLUTIONS)


class Cost(NamedTuple):
    processor: float
    wall: float
    megabytes: float


def resident(process: psutil.Process) -> int:
    """Bytes in a process tree. Until a child runs its own program, it only shows its parent's memory."""
    started = [one for one in process.children(True) if one.cmdline() != process.cmdline()]
    return sum(one.memory_info().rss for one in [process, *started])


def measure(folder: Path, *arguments: object) -> Cost:
    def used() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before, start, most = used(), time.monotonic(), 0
    # nbgrader calls alembic by name, and the environment that holds it need not be activated.
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
    environment = os.environ | {"PATH": path, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryFile() as log:
        command = [sys.executable, "-m", *map(str, arguments)]
        process = psutil.Popen(command, cwd=folder, env=environment, stdout=log, stderr=subprocess.STDOUT)
        while process.poll() is None:
            with suppress(psutil.Error):
                most = max(most, resident(process))
            time.sleep(0.04)
        if process.returncode:
            log.seek(0)
            sys.exit(log.read().decode("utf-8", "replace"))
    return Cost(used() - before, time.monotonic() - start, most / 2**20)


def work(exercise: Exercise, *, wrong: bool) -> str:
    names = {node.id for node in ast.walk(ast.parse(exercise.solution)) if isinstance(node, ast.Name)}
    imports = [
        ast.unparse(line)
        for line in ast.parse(BOOK.setup).body
        if any((alias.asname or alias.name) in names for alias in getattr(line, "names", []))
    ]
    last = exercise.answers[-1]
    slip = [f"{last.name} = 1.3 * np.array({last.name})"] if wrong and not last.options else []
    return "\n".join([f"# Exercise {exercise.id}: your work", *imports, exercise.solution, *slip])


def hand_in(blank: dict, student: int, path: Path) -> None:
    answers = {
        f"exercise-{one.id.replace('.', '_')}-work": work(one, wrong=(index + student) % 5 == 0)
        + f"\n# student {student}"
        for index, one in enumerate(BOOK.exercises)
    }
    cells = [cell | {"source": answers.get(cell["id"], cell["source"])} for cell in blank["cells"]]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(blank | {"cells": cells}), encoding="utf-8")


def scores(path: Path, student: str) -> dict[str, float]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row[student]: float(row["score"]) for row in csv.DictReader(file)}


def with_hydrobook(folder: Path, count: int) -> tuple[Cost, dict[str, float]]:
    blank = student_notebook(SOLUTIONS)
    for student in range(count):
        hand_in(blank, student, folder / "in" / f"s{student}.ipynb")
    cost = measure(folder, "hydrobook", "grade", SOLUTIONS, "in", "--out", "out")
    return cost, scores(folder / "out" / "grades.csv", "student")


def with_own_numbers(folder: Path, count: int) -> Cost:
    """The same class, when no two students can share a search for mistakes."""
    folder.mkdir()
    (folder / "roster.csv").write_text("\n".join(["id", *(f"s{n}" for n in range(count))]), encoding="utf-8")
    measure(folder, "hydrobook", "assign", SOLUTIONS, "--roster", "roster.csv", "--out", "homework")
    for student, path in enumerate(sorted((folder / "homework" / "students").glob("*.ipynb"))):
        hand_in(json.loads(path.read_bytes()), student, folder / "in" / path.name)
    cost = measure(folder, "hydrobook", "grade", "homework", "in", "--out", "out")
    if not all(scores(folder / "out" / "grades.csv", "student").values()):
        sys.exit("Some students have no points.")
    return cost


def with_nbgrader(folder: Path, count: int, extra: int) -> tuple[float, dict[str, float]]:
    """Processor time for `count` submissions. A second autograde skips what the first has marked."""
    export_nbgrader(SOLUTIONS, out=folder / "source" / "hw")
    measure(folder, "nbgrader", "generate_assignment", "hw")
    blank = json.loads((folder / "release" / "hw" / SOLUTIONS.name).read_bytes())
    times = []
    for students in (range(1), range(1, 2 + extra)):
        for student in students:
            hand_in(blank, student, folder / "submitted" / f"s{student}" / "hw" / SOLUTIONS.name)
        times.append(measure(folder, "nbgrader", "autograde", "hw").processor)
    measure(folder, "nbgrader", "export")
    return times[0] + (count - 1) * (times[1] - times[0]) / extra, scores(folder / "grades.csv", "student_id")


def whole_term(folder: Path, count: int) -> dict[str, Cost]:
    folder.mkdir()
    rows = [f"Participant {n},Student {n},s{n},Submitted for grading,,100," for n in range(count)]
    header = "Identifier,Full name,ID number,Status,Grade,Maximum Grade,Feedback comments"
    (folder / "sheet.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    options = ["--roster", "sheet.csv", "--exercises", "7.1..7.6", "--paper", "--out", "homework"]
    assigning = measure(folder, "hydrobook", "assign", SOLUTIONS, *options)
    with zipfile.ZipFile(folder / "homework" / "handout.zip") as handout:
        for student, name in enumerate(handout.namelist()):
            hand_in(json.loads(handout.read(name)), student, folder / "in" / name)
    options = ["--sheet", "sheet.csv", "--show-answers", "--out", "marks"]
    marking = measure(folder, "hydrobook", "grade", "homework", "in", *options)
    with zipfile.ZipFile(folder / "marks" / "feedback.zip") as feedback:
        if len(feedback.namelist()) != count or not all(
            scores(folder / "marks/grades.csv", "student").values()
        ):
            sys.exit("Some students have no feedback or no points.")
    return {"assign": assigning, "grade": marking}


def report(target: str, figure: str, met: bool) -> None:
    print(f"{target}: {figure}: {'met' if met else 'missed'}")


def report_growth(what: str, few: int, small: Cost, many: int, large: Cost) -> None:
    growth = (large.wall / many) / (small.wall / few)
    report(
        f"{what}: time linear from {few} to {many} (at most 1.1 times as long for each)",
        f"{growth:.2f} times ({small.wall:.0f} s and {large.wall:.0f} s in all; "
        f"processor {small.processor:.0f} s and {large.processor:.0f} s)",
        growth <= 1.1,
    )
    report(
        f"{what}: memory flat from {few} to {many} (at most 1.1 times as much)",
        f"{large.megabytes / small.megabytes:.2f} times ({small.megabytes:.0f} and {large.megabytes:.0f} MB)",
        large.megabytes <= 1.1 * small.megabytes,
    )


def term(many: int) -> None:
    few = max(2, many // 10)
    with tempfile.TemporaryDirectory() as name:
        small, large = whole_term(Path(name, "few"), few), whole_term(Path(name, "many"), many)
    for command in small:
        report_growth(f"Roster to feedback.zip, {command}", few, small[command], many, large[command])


def beside_nbgrader(few: int, many: int, extra: int, rounds: int) -> None:
    times: dict[str, list[tuple[float, float]]] = {"the same": [], "their own": []}
    for _ in range(rounds):
        with tempfile.TemporaryDirectory() as name:
            small, ours = with_hydrobook(Path(name, "few"), few)
            peer, theirs = with_nbgrader(Path(name, "nbgrader"), few, extra)
            own = with_own_numbers(Path(name, "own"), few)
        if differing := {student for student in theirs if theirs[student] != ours[student]}:
            sys.exit(f"The markers disagree on {sorted(differing)}.")
        times["the same"].append((small.processor / few, peer / few))
        times["their own"].append((own.processor / few, peer / few))
    for numbers, pairs in times.items():
        pairs.sort(key=lambda pair: pair[1] / pair[0])
        least, most = (peer / each for each, peer in (pairs[0], pairs[-1]))
        each, peer = pairs[rounds // 2]
        report(
            f"More than 4 times less processor time a submission than nbgrader, with {numbers} numbers",
            f"{peer / each:.1f} times ({each:.2f} s against {peer:.2f} s; {least:.1f} to {most:.1f})",
            peer / each > 4,
        )
    with tempfile.TemporaryDirectory() as name:
        large, _ = with_hydrobook(Path(name), many)
    busy, cores = large.processor / large.wall, len(os.sched_getaffinity(0))
    report("All cores used (85% or more)", f"{busy:.2f} of {cores} busy", busy >= 0.85 * cores)
    report_growth("Marking", few, small, many, large)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--term", action="store_true", help="only the class from roster to feedback.zip")
    parser.add_argument("--students", type=int, help="the size of that class: 200, or 30 with --quick")
    options = parser.parse_args()
    if not options.term:
        beside_nbgrader(*((30, 45, 3, 1) if options.quick else (30, 300, 9, 5)))
    term(options.students or (30 if options.quick else 200))


if __name__ == "__main__":
    main()

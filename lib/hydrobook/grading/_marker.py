"""Running and judging one notebook, unless an earlier run has done so."""

import hashlib
import json
import threading
from contextlib import suppress
from dataclasses import asdict
from itertools import cycle
from pathlib import Path
from typing import Any

from hydrobook import __version__
from hydrobook.exercises import Exercise
from hydrobook.grading import _results
from hydrobook.grading._assignment import Assignment
from hydrobook.grading._execution._cells import SETUP, Cell
from hydrobook.grading._execution._executor import run
from hydrobook.grading._execution._launchers import Launcher
from hydrobook.grading._execution._limits import Limits
from hydrobook.grading._execution._outcome import Outcome, Stop
from hydrobook.grading._execution._plan import plan
from hydrobook.grading._judging import Judge
from hydrobook.grading._results import Part, Result, earned

# Raising this has every notebook marked afresh.
_GENERATION = 2


def _judged(judge: Judge, exercise: Exercise, givens: Any, outcome: Outcome) -> Part:
    verdicts, cut_short = judge.verdicts(exercise, givens, outcome.values)
    overwritten = outcome.first_values != outcome.values and earned(verdicts) < earned(
        judge.verdicts(exercise, givens, outcome.first_values)[0]
    )
    return Part(outcome, tuple(verdicts), overwritten, cut_short)


class Marker:
    """Marks notebooks from any number of threads. A result is kept under a digest of all that made it."""

    def __init__(
        self, assignment: Assignment, *, launcher: Launcher, limits: Limits, folder: Path, jobs: int
    ) -> None:
        self._assignment, self._launcher, self._limits, self._folder = assignment, launcher, limits, folder
        paths = [book.path for book in assignment.books]
        solutions = hashlib.sha256(b"".join(map(Path.read_bytes, paths))).hexdigest()
        ids = [exercise.id for exercise in assignment.exercises]
        self._conditions = [_GENERATION, __version__, solutions, ids, asdict(limits), launcher.confined]
        self._earlier = set(folder.glob("*.json"))
        self.cancel = threading.Event()
        # Judging is the smaller part of the work. Each exercise has one judge, and so is prepared once.
        judges = [Judge(paths, limits, self.cancel) for _ in range((jobs + 1) // 2)]
        self._judges = dict(zip(ids, cycle(judges)))

    def close(self) -> None:
        for judge in self._judges.values():
            judge.close()

    def mark(
        self, content: bytes, cells: list[Cell], files: dict[str, bytes], givens: dict[str, Any]
    ) -> tuple[Result, bool]:
        """The result for a notebook and the `files` beside it, and whether it is an earlier run's."""
        digest = hashlib.sha256(json.dumps([self._conditions, givens]).encode())
        digest.update(content)
        for name, data in files.items():
            digest.update(json.dumps([name, len(data)]).encode() + data)
        if any(cell.was_merged for cell in cells):  # results of format 2 took such a cell for one exercise's
            digest.update(b"merged")
        place = self._folder / f"{digest.hexdigest()[:32]}.json"
        if kept := _results.load(place):
            return kept, place in self._earlier
        result = self._run_and_judge(cells, files, givens)
        if not any(part.may_differ_next_time for part in result.values()):
            with suppress(OSError):  # it would only have saved time
                _results.save(place, result)
        return result, False

    def _run_and_judge(self, cells: list[Cell], files: dict[str, bytes], givens: dict[str, Any]) -> Result:
        exercises = self._assignment.exercises
        steps = plan(cells, exercises, givens)
        outcomes = run(steps, launcher=self._launcher, limits=self._limits, cancel=self.cancel, files=files)
        absent = Outcome(stopped=Stop.ABSENT)
        return {SETUP: Part(outcomes[SETUP])} | {
            one.id: _judged(self._judges[one.id], one, givens.get(one.id), outcomes.get(one.id, absent))
            for one in exercises
        }

"""Comparing a submission's values with the solution's, in a process that runs no student's code.

Follow-through feeds a student's number into the solution, where an absurd one can hang a loop. So the
solution runs in a process that can be stopped.
"""

import gc
import json
import os
import sys
import threading
from contextlib import ExitStack
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path
from typing import Any, Self

from hydrobook.errors import HydrobookError, InputError
from hydrobook.exercises import Exercise, Status, read_exercises, solve
from hydrobook.exercises._for_grading import Solved, judge
from hydrobook.grading._execution._launchers import Trusted
from hydrobook.grading._execution._limits import Limits
from hydrobook.grading._execution._process import Session, Stopped, open_session


@dataclass(frozen=True)
class Judged:
    """What is kept of the `Verdict` on one answer, and the value that was `expected`."""

    name: str
    status: Status
    points: float
    max_points: float
    message: str
    slip: str
    expected: Any

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        data = data | {"status": Status(data["status"])}
        return cls(*(data[one.name] for one in fields(cls)))


class Judge:
    """One such process, started when it is first needed. Threads take turns at it."""

    def __init__(self, solutions: list[Path], limits: Limits, cancel: threading.Event) -> None:
        self._solutions, self._cancel = solutions, cancel
        self._limits = Limits(seconds=max(limits.seconds, 5), megabytes=max(limits.megabytes, 2048))
        self._stack, self._turn = ExitStack(), threading.Lock()
        self._session: Session | None = None

    def close(self) -> None:
        self._session = None
        self._stack.close()

    def _ask(self, exercise: Exercise, givens: Any, values: dict[str, Any]) -> list[Judged]:
        if self._session is None:
            settings = {"solutions": list(map(str, self._solutions))}
            self._session = self._stack.enter_context(
                open_session(Trusted(), settings, self._limits, self._cancel)
            )
        self._session.seconds_left = self._limits.seconds
        try:
            reply = self._session.ask({"exercise": exercise.id, "givens": givens, "values": values})
        except Stopped:
            self.close()
            raise
        if "refusal" in reply:
            raise InputError(reply["refusal"])
        return [Judged.from_json(one) for one in reply["verdicts"]]

    def verdicts(self, exercise: Exercise, givens: Any, values: dict[str, Any]) -> tuple[list[Judged], bool]:
        """The verdict on each answer, and whether the solution had to be stopped to reach them."""
        with self._turn:
            try:
                return self._ask(exercise, givens, values), False
            except Stopped:
                # One at a time, and so with no follow-through, the other answers still earn their points.
                return [
                    self._alone(exercise, givens, answer.name, values.get(answer.name))[index]
                    for index, answer in enumerate(exercise.answers)
                ], True

    def _alone(self, exercise: Exercise, givens: Any, name: str, value: Any) -> list[Judged]:
        try:
            return self._ask(exercise, givens, {name: value})
        except Stopped:
            return self._ask(exercise, givens, {name: {"unreadable": "absurd"}})


def serve() -> None:
    """Be that process, until the marker closes the pipe."""
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in (1, 2):
        os.dup2(nowhere, stream)
    gc.set_threshold(10_000)  # imports and diagnosis make many objects, and few cycles
    exercises: dict[str, Exercise] = {}

    # Students who all have the book's numbers share the search for mistakes.
    shared = cache(Solved)
    for line in sys.stdin.buffer:
        request, reply = json.loads(line), dict[str, Any]()
        try:
            if "solutions" in request:
                for book in map(read_exercises, request["solutions"]):
                    exercises |= {one.id: one for one in book.exercises}
                    solve(book.exercises[0])  # its imports belong to the time allowed for starting
            else:
                exercise, givens = exercises[request["exercise"]], request["givens"]
                reference = shared(exercise, None) if givens is None else Solved(exercise, givens)
        except HydrobookError as error:
            reply["refusal"] = str(error)
        if "values" in request and not reply:
            # An error here is the doing of a student's value, and must not be blamed on the solution.
            verdicts = judge(reference, request["values"])
            reply["verdicts"] = [vars(one) | {"expected": reference.expected[one.name]} for one in verdicts]
        print(json.dumps(reply), file=replies, flush=True)

"""The result of marking one notebook, and the file in which it is kept for a second run."""

import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hydrobook import _files
from hydrobook.exercises import Status
from hydrobook.grading._execution._outcome import Fault, Outcome, Stop
from hydrobook.grading._judging import Judged

FORMAT = 3


def earned(verdicts: Iterable[Judged]) -> float:
    return sum(verdict.points for verdict in verdicts)


@dataclass(frozen=True)
class Part:
    """One exercise's result. It is `overwritten` if a later cell spoilt answers that had earned more."""

    outcome: Outcome
    verdicts: tuple[Judged, ...] = ()
    overwritten: bool = False
    cut_short: bool = False
    """The solution was stopped while it ran with the student's values, so nothing could follow through."""

    @property
    def may_differ_next_time(self) -> bool:
        """Whether a busy computer, or a package that may yet be installed, had a part in it."""
        stopped = self.outcome.stopped in (Stop.TIME, Stop.MEMORY, Stop.CRASH)
        return stopped or self.cut_short or bool(self.missing_packages)

    @property
    def score(self) -> float:
        return earned(self.verdicts)

    @property
    def is_full(self) -> bool:
        return all(one.points == one.max_points for one in self.verdicts)

    @property
    def blanks(self) -> set[str]:
        """The names of the answers that have no value."""
        return {one.name for one in self.verdicts if one.status is Status.UNANSWERED}

    @property
    def is_blank(self) -> bool:
        return len(self.blanks) == len(self.verdicts)

    @property
    def missing_packages(self) -> list[str]:
        """What the code imports and this computer lacks. Colab's own package is never needed."""
        return sorted({fault.package for fault in self.outcome.errors} - {"", "google"})


Result = dict[str, Part]
"""By exercise. The cells above the first exercise are a part with no verdicts."""


def _part(data: dict[str, Any]) -> Part:
    errors = [Fault(**error) for error in data["errors"]]
    outcome = Outcome(data["values"], errors, Stop(data["stopped"]), data["first_values"])
    verdicts = tuple(map(Judged.from_json, data.get("verdicts", ())))
    return Part(outcome, verdicts, data.get("overwritten", False))


def load(path: Path) -> Result | None:
    """A kept result, or None if the notebook must be run."""
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        kept = json.loads(path.read_text(encoding="utf-8"))
        # Format 2 differs in holding errors as text, which does not tell their cause, and in keeping
        # time-outs. Its results that have neither are the same.
        is_plain = not any(part["errors"] or part["stopped"] for part in kept["result"].values())
        if kept["format"] == FORMAT or (kept["format"] == 2 and is_plain):
            return {name: _part(part) for name, part in kept["result"].items()}
    return None


def save(path: Path, result: Result) -> None:
    parts = {
        name: vars(part.outcome) | {"verdicts": part.verdicts, "overwritten": part.overwritten}
        for name, part in result.items()
    }
    # With an indent, json would fall back on an encoder that is ten times slower.
    _files.write(path, json.dumps({"format": FORMAT, "result": parts}, default=vars))

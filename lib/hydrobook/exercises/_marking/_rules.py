"""The rules of marking. The marker and the self-check share them, and differ only in their reference."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from hydrobook.exercises._marking._diagnosis import Mistake, Work, diagnose
from hydrobook.exercises._marking._student_value import Unreadable, interpret
from hydrobook.exercises._marking._tolerance import miss, misses
from hydrobook.exercises._model import Answer, Status, Values, Verdict
from hydrobook.exercises._remarks import Code, Remark
from hydrobook.exercises._wording import label, message

CREDIBLE = 5.001
"""A wrong value with no known cause is carried forward only within this factor of the right one."""
_DOUBT_OF_RIGHT = 5e-5
"""The part of a tolerance that covers the rounding of a right value in a seal."""
_LEAST_SHARE = 0.02
_VANISHED = 1e-5
_NEAR = 0.025
_EFFICIENCY = ("eta", "eff", "η")


class Reference(Protocol):
    """What is known of one variant of an exercise."""

    answers: Sequence[Answer]
    expected: Values
    meanings: Mapping[str, str]
    doubt: float
    """The part of a tolerance that is held back, because what `following` gives is not exact."""

    @property
    def mistakes(self) -> Sequence[Mistake]: ...

    def following(self, earlier: Values) -> Values:
        """The answers that come out when the `earlier` ones have these values, as far as they are known."""


def _is_over_100_per_cent(answer: Answer, value: Any, right: Any) -> bool:
    return answer.unit == "%" and np.max(right) <= 1 < np.max(value)


def _is_credible(answer: Answer, value: Any, right: Any) -> bool:
    if answer.options:
        return True
    if _is_over_100_per_cent(answer, value, right):
        return False
    live = np.abs(right) > 1e-9 * np.max(np.abs(right))
    ratio = np.asarray(value)[live] / np.asarray(right)[live]
    return bool(ratio.size and np.all((ratio >= 1 / CREDIBLE) & (ratio <= CREDIBLE)))


def _is_blank(raw: Any) -> bool:
    return raw is None or (isinstance(raw, list) and all(item is None for item in raw))


class _Marking:
    """One student's answers to one exercise, taken in order."""

    def __init__(self, reference: Reference, raw: Values) -> None:
        self.reference, self.expected = reference, reference.expected
        self.values: Values = {}
        self.unreadable: dict[str, Remark] = {}
        for answer in reference.answers:
            try:
                if not _is_blank(raw.get(answer.name)):
                    self.values[answer.name] = interpret(answer, raw[answer.name], self.expected[answer.name])
            except Unreadable as error:
                self.unreadable[answer.name] = error.remark
        self.right: Values = {}
        self.carried: Values = {}
        """Answers that are not the right ones, but are fit to be carried forward."""
        self.explained: set[str] = set()
        """Those of them that have a known cause."""
        self.credible: set[str] = set()

    def _matches(self, answer: Answer, target: Any) -> bool:
        return (
            target is not None and miss(answer, self.values[answer.name], target) <= 1 - self.reference.doubt
        )

    def _is_right(self, answer: Answer) -> np.ndarray:
        """For each point, whether it is within the tolerance of the right value."""
        distances = misses(answer, self.values[answer.name], self.expected[answer.name])
        return np.ravel(distances <= 1 - min(self.reference.doubt, _DOUBT_OF_RIGHT))

    @cached_property
    def _work(self) -> Work:
        work = Work(self.reference.answers, self.expected, self.values, set(), set(), set(), {})
        earlier: Values = {}
        for answer in work.answers:
            if (name := answer.name) in self.values:
                if self._is_right(answer).all():
                    work.right.add(name)
                    work.sound.add(name)
                elif (target := self._target(answer, earlier)) is not None:
                    (work.sound if self._matches(answer, target) else work.unsound).add(name)
                    work.led_to[name] = target
                # The solution may count up to a whole number, so it is not given an absurd one.
                if not answer.whole or _is_credible(answer, self.values[name], self.expected[name]):
                    earlier[name] = self.values[name]
        return work

    def _target(self, answer: Answer, earlier: Values) -> Any:
        target = self.reference.following(earlier).get(answer.name)
        if target is None or np.shape(target) != np.shape(self.expected[answer.name]):
            return None
        return None if answer.whole and np.any(np.mod(target, 1)) else target

    def _consequences(self, answer: Answer) -> list[tuple[Values, Any]]:
        """Each choice of earlier values that the student may have used, and the answer that it leads to."""
        trials = [{name: value} for name, value in reversed(self.carried.items())]
        trials += [dict(self.carried)] if len(trials) > 1 else []
        if self.right:
            trials += [self.carried | {name: self.expected[name] for name in self.right}] if trials else []
            trials += [self.carried | self.right]
        targets = [(earlier, self._target(answer, earlier)) for earlier in trials]
        return [(earlier, target) for earlier, target in targets if target is not None]

    def _sources(self, answer: Answer, earlier: Values, target: Any) -> list[str]:
        """Those of the `earlier` values without which `target` would be another."""

        def matters(name: str) -> bool:
            without = self._target(answer, earlier | {name: self.expected[name]})
            return without is None or miss(answer, without, target) > 0.1

        names = [name for name in self.values if name in earlier]
        return (
            [name for name in names if matters(name)]
            or [name for name in names if name in self.carried]
            or names
        )

    def _follows_from(self, answer: Answer, earlier: Values, target: Any) -> list[str]:
        """The answers from which this one follows, or none if it does not."""
        if answer.options:
            return self._sources(answer, earlier, target) if self._matches(answer, target) else []
        scale, size = (np.max(np.abs(one)) for one in (self.expected[answer.name], target))
        has_vanished = max(size, np.max(np.abs(self.values[answer.name]))) < _VANISHED * scale
        is_match = self._matches(answer, target) and size > 1e-12 * scale and np.any(self.values[answer.name])
        if not (is_match or has_vanished):
            return []
        sources = self._sources(answer, earlier, target)
        # An earlier value chosen to make the rest vanish earns nothing, but a known mistake may do that.
        if self.explained.issuperset(sources):
            return sources if is_match or self.credible.issuperset(sources) else []
        return sources if is_match and size > _LEAST_SHARE * scale else []

    def _wrong(self, answer: Answer, targets: list[Any]) -> tuple[float, list[Remark]]:
        """The part of the points that a wrong answer still earns, and what is said of it."""
        name, value, expected = answer.name, self.values[answer.name], targets[0]
        remarks = diagnose(self._work, answer, targets, self.reference.mistakes)
        if remarks:
            self.explained.add(name)
        if remarks or name in self.credible:
            self.carried[name] = value
        if np.ndim(expected):
            good = self._is_right(answer)
            live = np.ravel(np.abs(expected) > 1e-9 * np.max(np.abs(expected))) | ~good
            if share := float(good[live].mean()):
                points = ", ".join(str(index + 1) for index in np.flatnonzero(~good))
                return share, [Remark(Code.WRONG_POINTS, {"points": points}), *remarks]
        if answer.options:
            code = Code.WRONG_CHOICE
        elif answer.whole:
            code = Code.NOT_WHOLE if np.any(value % 1) else Code.UNRECOGNISED
        else:
            code = Code.NEAR if np.allclose(value, expected, rtol=_NEAR, atol=0) else Code.UNRECOGNISED
        return 0, remarks or [Remark(code, {})]

    def _judged(self, answer: Answer) -> tuple[Status, float, list[Remark]]:
        name, expected = answer.name, self.expected[answer.name]
        if name in self.unreadable:
            return Status.WRONG, 0, [self.unreadable[name]]
        if name not in self.values:
            return Status.UNANSWERED, 0, [Remark(Code.UNANSWERED, {})]
        value = self.values[name]
        if self._is_right(answer).all():
            self.right[name] = value
            return Status.RIGHT, 1, [Remark(Code.RIGHT, {})]
        if _is_credible(answer, value, expected):
            self.credible.add(name)
        # An increase may well exceed 100%, and only the symbol tells an efficiency from one.
        is_impossible = name.startswith(_EFFICIENCY) and _is_over_100_per_cent(answer, value, expected)
        impossible = [Remark(Code.OVER_100_PER_CENT, {})] if is_impossible else []
        consequences = self._consequences(answer)
        for earlier, target in consequences:
            if sources := self._follows_from(answer, earlier, target):
                self.carried[name] = value
                if self.explained.issuperset(sources):
                    self.explained.add(name)
                return Status.FOLLOWS, 1, [Remark(Code.FOLLOWS, {"name": " ".join(sources)}), *impossible]
        targets = [target for _, target in consequences if miss(answer, target, expected) > 1]
        share, remarks = self._wrong(answer, [expected, *targets])
        return (
            Status.WRONG,
            share,
            remarks + ([] if remarks[0].code == Code.ANSWER_IN_PER_CENT else impossible),
        )

    def verdict(self, answer: Answer) -> Verdict:
        status, share, remarks = self._judged(answer)
        text, slip = (
            message(remarks, answer, self.reference.meanings),
            next(filter(None, map(label, remarks)), ""),
        )
        return Verdict(answer.name, status, share * answer.points, answer.points, text, slip, tuple(remarks))


def judge(reference: Reference, values: Any) -> tuple[Verdict, ...]:
    """A verdict on each answer. `values` is plain JSON from a student, and may be anything."""
    with np.errstate(all="ignore"):
        marking = _Marking(reference, values if isinstance(values, dict) else {})
        return tuple(map(marking.verdict, reference.answers))

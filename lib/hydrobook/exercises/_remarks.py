"""All that can be said of an answer, as codes. Seals store these, and `_wording` makes sentences of them."""

from enum import StrEnum, auto
from typing import NamedTuple


class Code(StrEnum):
    """A member's value is stored in students' notebooks, so it must not change."""

    # How the answer stands
    RIGHT = auto()
    FOLLOWS = auto()
    UNANSWERED = auto()
    STALE = auto()
    MISNAMED = auto()
    UNRECOGNISED = auto()
    NEAR = auto()
    WRONG_CHOICE = auto()
    NOT_WHOLE = auto()
    WRONG_POINTS = auto()
    OVER_100_PER_CENT = auto()
    ONE_OF_MANY = auto()

    # It is not the kind of value asked for
    NOT_A_NUMBER = auto()
    NOT_FINITE = auto()
    NOT_SINGLE = auto()
    NOT_AN_OPTION = auto()
    WRONG_SHAPE = auto()
    HAS_A_UNIT = auto()
    WRONG_DIMENSION = auto()

    # The right value in another form
    ANSWER_NOT_IN_SI = auto()
    ANSWER_CONVERTED_TWICE = auto()
    ANSWER_IN_DEGREES = auto()
    ANSWER_IN_PER_CENT = auto()
    ANSWER_COMPLEMENT = auto()
    ANSWER_SUPPLEMENT = auto()
    ANSWER_HALF_TURN = auto()
    ANSWER_SIGN = auto()
    FACTOR_60 = auto()
    FACTOR_3600 = auto()
    FACTOR_2_PI = auto()
    FACTOR_RPM = auto()
    FACTOR_G = auto()
    FACTOR_RHO_G = auto()
    POWER_OF_TEN = auto()

    # The exercise's own
    DECLARED = auto()

    # A given is misread
    LEFT_OUT = auto()
    NOT_IN_SI = auto()
    IN_DEGREES = auto()
    IN_PER_CENT = auto()
    CONVERTED_TWICE = auto()
    DIVIDED_BY_100 = auto()
    IN_REVOLUTIONS = auto()
    AS_REVOLUTIONS = auto()
    COMPLEMENT = auto()
    SUPPLEMENT = auto()
    FANNING = auto()
    DIAMETER_FOR_RADIUS = auto()
    RADIUS_FOR_DIAMETER = auto()
    EXCHANGED = auto()
    USUAL_VALUE = auto()
    REST_FOR_FRACTION = auto()
    GAUGE_FOR_ABSOLUTE = auto()

    # A formula is changed
    TERM_LEFT_OUT = auto()
    NUMBER_LEFT_OUT = auto()
    TERM_SIGN = auto()
    REVERSED = auto()
    FRACTION_FOR_REST = auto()
    FACTOR_LEFT_OUT = auto()
    PART_LEFT_OUT = auto()
    MULTIPLIED = auto()
    DIVIDED = auto()
    PART_INVERTED = auto()
    RATIO_INVERTED = auto()
    FRACTION_INVERTED = auto()
    HEAD_FOR_PRESSURE = auto()
    CONVERSION_LEFT_OUT = auto()
    DOUBLED = auto()
    HALVED = auto()
    QUADRUPLED = auto()
    QUARTERED = auto()
    FACTOR_OF_TWO = auto()
    WRONG_FRACTION = auto()
    RADIUS_LEFT_OUT = auto()
    CIRCLE_FOR_CYLINDER = auto()
    FACTOR_ON_ALL = auto()
    EXTRA_TERM = auto()
    EXTRA_FACTOR = auto()
    POWER_LEFT_OUT = auto()
    WRONG_POWER = auto()
    ROOT_LEFT_OUT = auto()
    ROOT_TOO_SHORT = auto()
    ROOT_AS_HALF = auto()
    SQUARE_OF_SUM = auto()
    ROOT_OF_SUM = auto()
    BRACKETS = auto()
    CARET = auto()
    FLOOR_DIVISION = auto()
    WRONG_FUNCTION = auto()
    WRONG_LOGARITHM = auto()
    FUNCTION_LEFT_OUT = auto()
    ADDED_AS_NUMBERS = auto()
    WRONG_VARIABLE = auto()
    TAKEN_AS_EQUAL = auto()
    ANSWER_IS_REST = auto()
    HALF_OF_OTHER = auto()
    MEAN_FOR_ONE = auto()
    ROUNDED_WRONG_WAY = auto()
    ROUNDED_STEPS = auto()
    ROUNDED_ANSWER = auto()


class Remark(NamedTuple):
    """One thing said of an answer.

    Among the fields, `name`, `other` and `step` hold variables' names, with a space between two. A remark
    without a `step` is about a given, wherever it is used. One with `among` spoils a choice from a list.
    """

    code: Code
    fields: dict[str, str]


def found_from(kind: str, sources: list[str]) -> str:
    """What stands in a field for a variable whose name would mean nothing to a student."""
    return f"<{','.join([kind, *sources])}>"


def kind_and_sources(name: str) -> list[str]:
    """The kind and the sources that `found_from` was given. A plain name gives nothing."""
    return name[1:-1].split(",") if name.startswith("<") else []

"""The English for each remark: a label that the class summary counts, and what the student is told."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby

from hydrobook._notation import symbol
from hydrobook.exercises._model import Answer
from hydrobook.exercises._remarks import Code, Remark, kind_and_sources
from hydrobook.exercises._unit_hints import how_to_write, si_symbol

_KIND = "Not the kind of value asked for"
_WORDS: dict[Code, tuple[str, str]] = {
    Code.RIGHT: ("", "This is right."),
    Code.FOLLOWS: ("", "This follows correctly from your {name}."),
    Code.UNANSWERED: ("", "There is no answer yet."),
    Code.STALE: ("", "A cell that this needs ended in an error, or no longer sets its variable. Correct that cell, and run it again."),
    Code.MISNAMED: ("", "There is no answer yet, but you have set {other}. The name must be exactly {name}."),
    Code.UNRECOGNISED: ("", "This is not right, and it fits none of the common mistakes."),
    Code.NEAR: ("", "This is near, but not near enough. Keep all the figures in each step, and look for a small term or a coefficient close to 1."),
    Code.WRONG_CHOICE: ("", "This is not the right choice."),
    Code.NOT_WHOLE: ("", "This must be a whole number. Which way should it be rounded?"),
    Code.WRONG_POINTS: ("", "Counting from 1, look again at these points: {points}."),
    Code.OVER_100_PER_CENT: ("", "It is more than 100%, which is impossible for an efficiency."),
    Code.ONE_OF_MANY: ("", "Other mistakes can lead to the same answer. If this is not what you did, check each step."),

    Code.NOT_A_NUMBER: (_KIND, "This must be a number, or a list of numbers, with no quotes round it and no unit in words."),
    Code.NOT_FINITE: (_KIND, "This is not a finite number. Look for a division by zero, or for the root of a negative number."),
    Code.NOT_SINGLE: (_KIND, "This must be a single number. A decimal comma makes two: write 1.5, not 1,5."),
    Code.NOT_AN_OPTION: (_KIND, "This must be one of: {options}."),
    Code.WRONG_SHAPE: (_KIND, "This must be a list or an array of {shape} numbers."),
    Code.HAS_A_UNIT: (_KIND, "This must be a pure number, but your quantity has a unit."),
    Code.WRONG_DIMENSION: (_KIND, "The unit of your quantity cannot be converted to {unit}."),

    Code.ANSWER_NOT_IN_SI: ("Answer not in SI", "This looks like a value in {unit}. Give it {form}."),
    Code.ANSWER_CONVERTED_TWICE: ("Converted twice", "This looks like a value that was in {si} already, and was converted from {unit} again."),
    Code.ANSWER_IN_DEGREES: ("Degrees for radians", "This looks like degrees. Give it {form}."),
    Code.ANSWER_IN_PER_CENT: ("Per cent for a fraction", "This looks like a percentage. Give the fraction: 0.5 for 50%."),
    Code.ANSWER_COMPLEMENT: ("Complement of an angle", "This is the complement of the angle. From which direction is it measured?"),
    Code.ANSWER_SUPPLEMENT: ("Supplement of an angle", "This is the supplement of the angle. Is it measured with the motion or against it?"),
    Code.ANSWER_HALF_TURN: ("Angle out by 180°", "This is 180° less than the angle. The inverse tangent of a negative number is negative, but this angle is more than 90°."),
    Code.ANSWER_SIGN: ("Sign", "The size is right, but the sign is not. Which direction counts as positive?"),
    Code.FACTOR_60: ("Factor of 60", "This is out by a factor of 60. Are minutes and seconds mixed?"),
    Code.FACTOR_3600: ("Factor of 60", "This is out by a factor of 3600. Are hours and seconds mixed?"),
    Code.FACTOR_2_PI: ("Factor of 2π", "This is out by a factor of 2π. Are revolutions and radians mixed?"),
    Code.FACTOR_RPM: ("rpm for rad/s", "This is out by a factor of 60/2π. Are rpm and rad/s mixed?"),
    Code.FACTOR_G: ("Factor of g", "This is out by a factor of g. Is a head mixed with an energy, or a mass with a weight?"),
    Code.FACTOR_RHO_G: ("Head for pressure", "This is out by a factor of ρg. Is a head mixed with a pressure?"),
    Code.POWER_OF_TEN: ("Power of ten", "The figures are right, but a power of ten is not. Check each prefix: k, M, m."),

    Code.DECLARED: ("{label}", "{message}"),

    Code.LEFT_OUT: ("Term left out", "This comes out if {name} is left out."),
    Code.NOT_IN_SI: ("Given not in SI", "This comes out if {name} is used in {unit} where the formula needs {si}."),
    Code.IN_DEGREES: ("Degrees for radians", "This comes out if {name} is used in degrees where the formula needs radians."),
    Code.IN_PER_CENT: ("Per cent for a fraction", "This comes out if {name} is used in per cent. The formulas need the fraction."),
    Code.CONVERTED_TWICE: ("Converted twice", "This comes out if {name} is converted from {unit} again. The variable is in {si} already."),
    Code.DIVIDED_BY_100: ("Converted twice", "This comes out if {name} is divided by 100. The variable is a fraction already."),
    Code.IN_REVOLUTIONS: ("Factor of 2π", "This comes out if {name} is used in revolutions per second where the formula needs rad/s."),
    Code.AS_REVOLUTIONS: ("Factor of 2π", "This comes out if {name}, which is in rad/s, is used as revolutions per second."),
    Code.COMPLEMENT: ("Complement of an angle", "This comes out if {name} is measured from the other axis, which exchanges sine and cosine."),
    Code.SUPPLEMENT: ("Supplement of an angle", "This comes out if {name} is measured from the opposite direction, as 180° minus the angle."),
    Code.FANNING: ("Fanning for Darcy", "This comes out if the two friction factors are mixed up. Darcy's, the f of h = f (L/d) v²/2g, is four times Fanning's."),
    Code.DIAMETER_FOR_RADIUS: ("Diameter for radius", "This comes out if a diameter is used where the radius belongs, which doubles {name}."),
    Code.RADIUS_FOR_DIAMETER: ("Radius for diameter", "This comes out if a radius is used where the diameter belongs, which halves {name}."),
    Code.USUAL_VALUE: ("Usual value for a given", "This comes out if {name} is taken as the usual {value}, in place of the value that is given."),
    Code.REST_FOR_FRACTION: ("Fraction for the rest", "This comes out if 1 minus {name} is used where {name} itself belongs."),
    Code.GAUGE_FOR_ABSOLUTE: ("Gauge for absolute", "This comes out if gauge and absolute values are mixed up in {name}. They differ by the pressure of the atmosphere."),
    Code.EXCHANGED: ("Wrong quantity", "This comes out if {name} and {other} are exchanged."),

    Code.TERM_LEFT_OUT: ("Term left out", "This comes out if the term with {name} is left out."),
    Code.NUMBER_LEFT_OUT: ("Term left out", "This comes out if the number {name} is left out of a sum or a difference."),
    Code.TERM_SIGN: ("Sign of a term", "This comes out if the term with {name} has the wrong sign."),
    Code.REVERSED: ("Sign of a term", "This comes out if the difference between the terms with {name} and {other} is taken in the wrong order."),
    Code.FRACTION_FOR_REST: ("Fraction for the rest", "This comes out if the fraction with {name} is used where 1 minus that fraction belongs."),
    Code.FACTOR_LEFT_OUT: ("Factor left out", "This comes out if the factor {name} is left out."),
    Code.PART_LEFT_OUT: ("Factor left out", "This comes out if the factor that contains {name} is left out."),
    Code.MULTIPLIED: ("Factor inverted", "This comes out if you multiply by {name} where you should divide."),
    Code.DIVIDED: ("Factor inverted", "This comes out if you divide by {name} where you should multiply."),
    Code.PART_INVERTED: ("Factor inverted", "This comes out if the factor that contains {name} is on the wrong side of the fraction."),
    Code.RATIO_INVERTED: ("Ratio inverted", "This comes out if the ratio of {name} to {other} is inverted."),
    Code.FRACTION_INVERTED: ("Ratio inverted", "This comes out if the fraction with {name} above the line and {other} below it is inverted."),
    Code.HEAD_FOR_PRESSURE: ("Head for pressure", "This comes out if ρg is left out, as when a head and a pressure are mixed up."),
    Code.CONVERSION_LEFT_OUT: ("Conversion left out", "This comes out if the conversion between SI and {name} is left out."),
    Code.DOUBLED: ("Factor of 2", "Any mistake that doubles {name} gives this value."),
    Code.HALVED: ("Factor of 2", "Any mistake that halves {name} gives this value."),
    Code.QUADRUPLED: ("Factor of 4", "Any mistake that multiplies {name} by 4 gives this value."),
    Code.QUARTERED: ("Factor of 4", "Any mistake that divides {name} by 4 gives this value."),
    Code.FACTOR_OF_TWO: ("Factor of 2", "A factor of 2 that is lost or gained in the working gives this value."),
    Code.WRONG_FRACTION: ("Wrong number", "This comes out if the factor {value} is used where another fraction belongs."),
    Code.RADIUS_LEFT_OUT: ("Radius left out", "This comes out if a radius is left out, as when a shaft speed is used for a velocity, or a force for a torque."),
    Code.CIRCLE_FOR_CYLINDER: ("Wrong area", "This comes out if the area of a circle is used where the curved surface of a cylinder belongs."),
    Code.FACTOR_ON_ALL: ("Extra factor", "This comes out if {name} multiplies a whole sum. It belongs to only one of the terms."),
    Code.EXTRA_TERM: ("Extra term", "This comes out if {name} is added or subtracted where it does not belong."),
    Code.EXTRA_FACTOR: ("Extra factor", "This comes out if you multiply or divide by {name} once too often."),
    Code.POWER_LEFT_OUT: ("Wrong power", "This comes out if the power on {name}, or on the bracket that holds it, is left out."),
    Code.WRONG_POWER: ("Wrong power", "This comes out if the part with {name} is raised to the power {power}, which is not the right one."),
    Code.ROOT_LEFT_OUT: ("Root left out", "This comes out if a square root is not taken."),
    Code.ROOT_TOO_SHORT: ("Brackets missing", "This comes out if a square root covers only the top of a fraction."),
    Code.ROOT_AS_HALF: ("Brackets missing", "This comes out if a square root is taken as a half. Python reads x**1/2 as (x**1)/2."),
    Code.SQUARE_OF_SUM: ("Square of a difference", "This comes out if (a ± b)² and a² ± b² are mixed up, in the terms with {name} and {other}."),
    Code.ROOT_OF_SUM: ("Root of a difference", "This comes out if √(a ± b) and √a ± √b are mixed up, in the terms with {name} and {other}."),
    Code.BRACKETS: ("Brackets missing", "This comes out if the brackets round the part with {name} are missing. Powers are done first, then * and / from left to right, then + and -."),
    Code.CARET: ("^ for a power", "This comes out if ^ is written for a power. In Python a power is **."),
    Code.FLOOR_DIVISION: ("// for a division", "This comes out if a division drops its fraction, as // does in Python."),
    Code.WRONG_FUNCTION: ("Wrong function", "This comes out if {function} is applied to {name} where another function belongs."),
    Code.WRONG_LOGARITHM: ("Wrong logarithm", "This comes out if the natural logarithm and the logarithm to base 10 are mixed up. In Python they are np.log and np.log10."),
    Code.FUNCTION_LEFT_OUT: ("Wrong function", "This comes out if the function {function} is left out."),
    Code.ADDED_AS_NUMBERS: ("Components added", "This comes out if two components at right angles are added as plain numbers."),
    Code.WRONG_VARIABLE: ("Wrong quantity", "This comes out if {other} is used where {name} belongs."),
    Code.TAKEN_AS_EQUAL: ("Wrong quantity", "This comes out if {name} and {other} are taken as equal."),
    Code.ANSWER_IS_REST: ("Fraction for the rest", "This is the rest of the whole: 1 minus the fraction that is asked for."),
    Code.HALF_OF_OTHER: ("Usual value for a given", "This comes out if a blade velocity is assumed to be half of another velocity, such as the jet's. Work it out from the shaft speed."),
    Code.MEAN_FOR_ONE: ("Wrong quantity", "This comes out if the mean of {name} and {other} is used where only the first belongs."),
    Code.ROUNDED_WRONG_WAY: ("Rounded the wrong way", "This comes out if a number is rounded in the wrong direction. Which way is safe?"),
    Code.ROUNDED_STEPS: ("Early rounding", "This comes out if each step is rounded to {digits} figures. Keep all the figures."),
    Code.ROUNDED_ANSWER: ("Early rounding", "This has too few figures. Give at least three."),
}  # fmt: skip
WHERE = "Look at the step that finds {step}."
SEVERAL = "More than one mistake gives this value."
_FOUND_FROM = {
    "value": "the value found from {sources}",
    "area": "the area found from {sources}",
    "velocity": "the velocity found from {sources}",
    "flow_rate": "the flow rate found from {sources}",
    "pressure": "the pressure found from {sources}",
    "power": "the power found from {sources}",
}
_EACH = "each of {names}"
_OF_GIVENS = (
    Code.NOT_IN_SI, Code.IN_DEGREES, Code.IN_PER_CENT, Code.CONVERTED_TWICE, Code.DIVIDED_BY_100,
    Code.IN_REVOLUTIONS, Code.AS_REVOLUTIONS, Code.COMPLEMENT, Code.SUPPLEMENT,
)  # fmt: skip
"""These may befall several givens at once."""
_UNNAMED = "a value in the working"


def label(remark: Remark) -> str:
    """A few words for the mistake that a remark names, or nothing if it names none."""
    return _WORDS[remark.code][0].format_map(remark.fields)


def template(code: Code) -> str:
    return _WORDS[code][1]


def fields(remark: Remark, answer: Answer, named: Callable[[str], str]) -> dict[str, str]:
    """The words for a template's fields. `named` gives those for one variable."""

    def described(name: str) -> str:
        if not (parts := kind_and_sources(name)):
            return named(name)
        kind, *sources = parts
        return _FOUND_FROM[kind].format(sources=", ".join(map(named, sources))) if sources else _UNNAMED

    unit, variables = remark.fields.get("unit", answer.unit), {"name", "other", "step"} & remark.fields.keys()
    words = {key: ", ".join(map(described, remark.fields[key].split())) for key in variables}
    if remark.code in _OF_GIVENS and " " in remark.fields["name"]:
        words["name"] = _EACH.format(names=words["name"])
    return {
        **remark.fields,
        "unit": "degrees" if symbol(unit) == "°" else symbol(unit),
        "si": si_symbol(unit),
        "form": how_to_write(answer),
        "options": ", ".join(map(repr, answer.options)),
        **words,
    }


def is_elsewhere(remark: Remark, answer: Answer) -> bool:
    """Whether the remark is about a step that its sentence does not name."""
    return remark.fields.get("step", answer.name) not in (answer.name, remark.fields.get("name"))


def listed(causes: Sequence[str]) -> str:
    """The sentences on the mistakes that give one value, numbered if there are several."""
    if len(causes) < 2:
        return "".join(causes)
    numbered = (f"({number})\N{NO-BREAK SPACE}{one}" for number, one in enumerate(causes, start=1))
    return " ".join([SEVERAL, *numbered])


def joined(remarks: Sequence[Remark], sentence: Callable[[Remark], str]) -> str:
    runs = groupby(remarks, lambda remark: bool(label(remark)))
    return " ".join(
        (listed if are_causes else " ".join)(list(map(sentence, run))) for are_causes, run in runs
    )


def message(remarks: Sequence[Remark], answer: Answer, meanings: Mapping[str, str]) -> str:
    """What a student is told. `meanings` explains the solution's own variables, which a student never sees."""

    def named(name: str) -> str:
        return f"{name} ({meanings[name]})" if name in meanings else name

    def sentence(remark: Remark) -> str:
        whole = " ".join([template(remark.code), *[WHERE] * is_elsewhere(remark, answer)])
        return whole.format_map(fields(remark, answer, named))

    return joined(remarks, sentence)

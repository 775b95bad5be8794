"""Mistakes that nobody declared, made in a student's own Python, and told apart by all the answers."""

import random
from pathlib import Path
from string import Formatter

import numpy as np
import pytest

from hydrobook.errors import InputError
from hydrobook.exercises import mark, mark_sealed, plain_value, read_exercises, solve
from hydrobook.exercises._for_grading import IMPORTS, givens_source, seal
from hydrobook.exercises._marking._exact import Solved
from hydrobook.exercises._marking._rules import judge
from hydrobook.exercises._marking._trials import trials_of
from hydrobook.exercises._remarks import Code
from hydrobook.exercises._wording import _WORDS, SEVERAL
from hydrobook.pipes.friction import swamee_jain

DECLARATION = """
Q = given(43, "L/s", "flow rate")
D = given(310, "mm", "tip diameter")
Dh = given(130, "mm", "hub diameter")
omega = given(1450, "rpm", "shaft speed")
beta = given(23, "deg", "blade angle")
blocked = given(7, "%", "blocked fraction")
p = given(61, "kPa", "rise of pressure")
eta = given(77, "%", "efficiency")
P_drag = given(0.9, "kW", "disc friction")
size = given(3, "", "scale")
vw = answer("m/s", "whirl velocity")
H = answer("m", "head")
P = answer("kW", "shaft power")
v = answer("m/s", "jet velocity")
ratio = answer("", "ratio of areas")
"""
SOLUTION = """
area = (1 - blocked) * np.pi * (D**2 - Dh**2) / 4  # flow area, m²
vf = Q / area
vw = omega * D / 2 - vf / np.tan(beta)
H = p / (rho * g) + vw**2 / (2 * g)
P = rho * g * Q * H / eta + P_drag
v = np.sqrt(2 * g * H)
ratio = size**2
"""


@pytest.fixture
def verdicts(make_exercise):
    """The verdicts on some code, on which the marker and the self-check must agree to the word."""

    def on(code, exercise=None):
        exercise, variables = exercise or make_exercise(DECLARATION, SOLUTION), {}
        exec(f"{IMPORTS}\n{givens_source(exercise)}\n{code}", variables)
        found = mark(
            exercise, None, {one.name: plain_value(variables.get(one.name)) for one in exercise.answers}
        )
        assert found == mark_sealed(seal(exercise), variables)
        return found

    return on


def causes(verdicts):
    first = next(verdict for verdict in verdicts if verdict.status == "wrong")
    return [remark.code for remark in first.remarks]


def book(number):
    (path,) = (Path(__file__).parents[2] / "solutions").glob(f"{int(number.split('.')[0]):02}-*.ipynb")
    return read_exercises(path).select([number])[0]


@pytest.mark.parametrize(
    ("right", "wrong", "code"),
    [
        (" + P_drag", "", Code.LEFT_OUT),
        (" - Dh**2", "", Code.LEFT_OUT),
        (" + vw**2 / (2 * g)", "", Code.TERM_LEFT_OUT),
        ("- vf", "+ vf", Code.TERM_SIGN),
        ("(beta)", "(np.pi - beta)", Code.SUPPLEMENT),
        ("/ np.tan", "* np.tan", Code.PART_INVERTED),
        ("+ P_drag", "- P_drag", Code.TERM_SIGN),
        ("/ eta", "* eta", Code.MULTIPLIED),
        (" / eta", "", Code.FACTOR_LEFT_OUT),
        ("omega * D / 2", "omega * D", Code.DIAMETER_FOR_RADIUS),
        ("omega * D", "omega * Dh", Code.WRONG_VARIABLE),
        ("Q / area", "area / Q", Code.RATIO_INVERTED),
        ("1 - blocked", "blocked", Code.FRACTION_FOR_REST),
        ("(D**2 - Dh**2)", "(D - Dh)**2", Code.SQUARE_OF_SUM),
        ("p / (rho * g)", "p", Code.HEAD_FOR_PRESSURE),
        ("p / (rho * g)", "p / rho * g", Code.BRACKETS),
        ("/ (2 * g)", "/ 2 * g", Code.BRACKETS),
        ("sqrt(2 * g", "sqrt(g", Code.FACTOR_LEFT_OUT),
        ("np.sqrt(2 * g * H)", "(2 * g * H)**1/2", Code.ROOT_AS_HALF),
        ("np.sqrt", "", Code.ROOT_LEFT_OUT),
        ("vw**2", "vw", Code.POWER_LEFT_OUT),
        ("np.tan", "np.cos", Code.WRONG_FUNCTION),
        ("/ eta", "/ eta**2", Code.WRONG_POWER),
        ("rho * g * Q", "rho * g * Q / 1000", Code.CONVERTED_TWICE),
        ("size**2", "size^2", Code.CARET),
    ],
)
def test_a_mistake_is_derived_from_the_solution(verdicts, right, wrong, code):
    assert SOLUTION.count(right) == 1
    found = verdicts(SOLUTION.replace(right, wrong))
    assert code in causes(found)[:2]
    assert [verdict.status for verdict in found].count("wrong") == 1


def test_a_floor_division_is_named(make_exercise, verdicts):
    exercise = make_exercise("V = given(47, 'm^3', 'volume')\nt = answer('s', 'time')", "t = V / 6")
    assert Code.FLOOR_DIVISION in causes(verdicts("t = V // 6", exercise))


def test_a_step_is_called_what_its_comment_calls_it(verdicts):
    assert "finds area (flow area)." in verdicts(SOLUTION.replace("1 - blocked", "blocked"))[0].message


@pytest.mark.parametrize(("number", "given"), [("3.10", "blocked"), ("6.9", "P_drag")])
def test_a_given_that_is_left_out_is_not_blamed_on_units(number, given):
    exercise = book(number)
    found = mark(exercise, None, solve(exercise, exercise.defaults | {given: 0}))
    assert causes(found)[0] in (Code.LEFT_OUT, Code.DECLARED)


def test_the_other_answers_tell_two_causes_apart_and_without_them_both_are_named():
    exercise = book("2.7")
    values = {name: 4 * value for name, value in solve(exercise).items()}
    assert causes(mark(exercise, None, values))[0] == Code.FANNING
    assert Code.DECLARED not in causes(mark(exercise, None, values))
    assert causes(mark(exercise, None, {"P_bare": values["P_bare"]}))[:2] == [Code.DECLARED, Code.FANNING]
    assert mark_sealed(seal(exercise), values)[2].status == "follows"


def test_an_answer_converted_twice_is_not_blamed_on_a_given(make_exercise, verdicts):
    declaration = "Q = given(43, 'L/s', 'flow rate')\nF = answer('N', 'force')\nP = answer('kW', 'power')"
    exercise = make_exercise(declaration, "F = 7e4 * Q\nP = 13 * F")
    assert causes(verdicts("F = 7e4 * Q\nP = 13 * F * kW", exercise)) == [Code.ANSWER_CONVERTED_TWICE]
    assert causes(verdicts("F = 7e4 * 43\nP = 13 * F", exercise))[0] == Code.NOT_IN_SI


def test_an_efficiency_above_one_is_called_impossible():
    exercise = book("7.10")
    assert Code.OVER_100_PER_CENT in causes(mark(exercise, None, solve(exercise) | {"eta_w": 1.17}))


def test_a_known_mistake_may_make_a_later_answer_vanish(verdicts):
    code = "v1, v2 = 4 * Q / np.pi / d1**2, 4 * Q / np.pi / d2**2\nh_out = (v1**2 - v2**2) / (2 * g)\n"
    found = verdicts(code + "gain = rho * (v1**2 - v2**2) / 2 - rho * g * h_out", book("11.5"))
    assert (bool(found[0].slip), found[1].status) == (True, "follows")


def test_random_numbers_seldom_draw_a_diagnosis(make_exercise):
    marker, generator = Solved(make_exercise(DECLARATION, SOLUTION), None), random.Random(1)
    named = [
        bool(judge(marker, {name: right * 5 ** generator.uniform(-1, 1)})[index].slip)
        for index, (name, right) in enumerate(marker.expected.items())
        for _ in range(100)
    ]
    assert np.mean(named) < 0.05


def test_right_answers_cost_no_search_for_mistakes(make_exercise):
    marker = Solved(make_exercise(DECLARATION, SOLUTION), None)
    judge(marker, marker.expected)
    assert "mistakes" not in vars(marker)


@pytest.mark.parametrize(
    "loop", ["while x > 1:\n    x = x - step", "for _ in range(int(x * 4 / step)):\n    x = abs(x)"]
)
def test_a_mistake_cannot_keep_a_solution_running(make_exercise, loop):
    exercise = make_exercise("step = given(2, 'mm', 'step')\nx = answer('m', 'it')", f"x = 3.0\n{loop}")
    assert mark(exercise, None, {"x": 0.37})[0].status == "wrong"


def test_every_code_has_a_whole_sentence_with_named_fields():
    assert set(_WORDS) == set(Code)
    for code, (_, sentence) in _WORDS.items():
        assert code == Code.DECLARED or (sentence[0].isupper() and sentence[-1] in ".?")
        assert all(field is None or field.isidentifier() for _, field, _, _ in Formatter().parse(sentence))


def test_a_roughness_in_mm_is_named_though_the_library_would_refuse_it(make_exercise, verdicts):
    declaration = "e = given(0.26, 'mm', 'roughness')\nd = given(200, 'mm', 'diameter')\nf = answer('', 'it')"
    solution = (
        "from hydrobook.pipes.friction import *\nf = swamee_jain(reynolds=2e5, relative_roughness=e / d)"
    )
    code = "f = 0.25 / np.log10(0.26 / (3.7 * d) + 5.74 / 2e5**0.9) ** 2"
    assert causes(verdicts(code, make_exercise(declaration, solution)))[0] == Code.NOT_IN_SI
    with pytest.raises(InputError, match="fill the pipe"):
        swamee_jain(reynolds=2e5, relative_roughness=1.3)


SHAFT = """
d = given(70, "mm", "diameter")
L = given(93, "mm", "length")
omega = given(1450, "rpm", "shaft speed")
H = given(37, "m", "head")
h = given(11.7, "m", "lower head")
p_a = given(88, "kPa", "atmospheric pressure")
k = given(0.83, "", "coefficient")
x = answer("", "result")
"""


@pytest.mark.parametrize(
    ("solution", "right", "wrong", "code"),
    [
        ("x = k * H**0.75", "0.75", "3/4", Code.BRACKETS),
        ("x = np.sqrt(L * H / (g * d))", "L * H / (g * d)", "g * d / (L * H)", Code.FRACTION_INVERTED),
        ("x = 2 / 3 * H * k", "2 / 3", "0.5", Code.WRONG_FRACTION),
        ("v = np.sqrt(g * H)\nu = omega * d / 2\nx = u * (v - u)", "omega * d", "v", Code.HALF_OF_OTHER),
        ("u = omega * d / 2\nx = k * u", "k * u", "k * omega", Code.RADIUS_LEFT_OUT),
        ("x = p_a * np.pi * d * L", "d * L", "d**2 / 4", Code.CIRCLE_FOR_CYLINDER),
        ("x = np.sqrt(H) - np.sqrt(h)", ") - np.sqrt(", " - ", Code.ROOT_OF_SUM),
        ("x = k * H - h", "H - h", "(H - h)", Code.FACTOR_ON_ALL),
        ("x = p_a / (rho * g) - H", "p_a", "101325", Code.USUAL_VALUE),
        ("x = k * d**2", "k *", "4 * k *", Code.QUADRUPLED),
        ("x = H * (1 - k**2)", "(1 - k**2)", "(1 - k)**2", Code.SQUARE_OF_SUM),
        ("x = H * (1 - k * h)", "(1 - k * h)", "k * (1 - h)", Code.FACTOR_ON_ALL),
        ("x = k * H + h", "k *", "(1 - k) *", Code.REST_FOR_FRACTION),
        ("x = (1 + L / d) * H", "1 + ", "", Code.NUMBER_LEFT_OUT),
        ("x = (p_a - 2e4) / rho", "p_a", "p_a + 101325", Code.GAUGE_FOR_ABSOLUTE),
        ("x = (k * H) ** (4 / 3)", "4 / 3", "3 / 4", Code.WRONG_POWER),
        ("x = (k * H) ** 2", "(k * H)", "k * H", Code.POWER_LEFT_OUT),
        ("x = H / 1.3 + h", "/ 1.3", "* 1.3", Code.MULTIPLIED),
        ("x = omega * (H / h) ** 2", " * (H / h) ** 2", "", Code.PART_LEFT_OUT),
        ("y = np.log10(H)\nx = np.log10(h + y)", "log10", "log", Code.WRONG_LOGARITHM),
        ("A = np.pi * d**2\na = np.pi * L**2\nx = H * A / a + h", "**2", "", Code.POWER_LEFT_OUT),
    ],
)
def test_a_mistake_of_algebra_or_habit_is_named(make_exercise, verdicts, solution, right, wrong, code):
    assert code in causes(verdicts(solution.replace(right, wrong), make_exercise(SHAFT, solution)))


def test_a_declared_mistake_does_not_hide_others_that_give_the_same_value(make_exercise, verdicts):
    declaration = "r = given(0.3, 'm', 'radius')\nomega = given(900, 'rpm', 'speed')\nT = answer('', 'it')\n"
    declaration += "slip('Energy', 'This is the energy.', T='T / 2')"
    found = verdicts("T = omega * r**2 / 2", make_exercise(declaration, "u = omega * r\nT = u * r"))
    assert causes(found) == [Code.DECLARED, Code.RADIUS_FOR_DIAMETER, Code.HALVED]
    assert found[0].message.startswith(SEVERAL)


@pytest.mark.parametrize(
    ("number", "change", "code"),
    [
        ("7.15", lambda givens: {"f_fanning": givens["f_fanning"] / 4}, Code.FANNING),
        ("8.5", lambda givens: {"z0": 0, "v0": 0}, Code.DECLARED),
        ("8.13", lambda givens: {"p_v": 0}, Code.DECLARED),
    ],
)
def test_one_cause_is_named_once_and_alone(number, change, code):
    exercise = book(number)
    values = solve(exercise, exercise.defaults | change(exercise.defaults))
    assert causes(mark(exercise, None, values)) == [code]


def test_a_variable_that_the_student_has_never_seen_is_not_named(make_exercise, verdicts):
    solution = "disc = np.pi * d**2 / 4\nring = 1 - k**2\nx = H * ring / disc"
    exercise = make_exercise(SHAFT, solution)
    said = [
        verdicts(solution.replace(*one), exercise)[0].message for one in (("k**2", "k"), ("/ disc", "* disc"))
    ]
    assert "the power on k" in said[0]
    assert "the area found from d" in said[1]
    fields = [text for remark, _ in Solved(exercise, None).mistakes for text in remark.fields.values()]
    assert not [text for text in said + fields if "ring" in text or "disc" in text]


def test_a_line_that_no_answer_needs_adds_no_mistake_to_try(make_exercise):
    solution = "def loss(q):\n    return factor * q**2\nfactor = k * L / d\nx = H - loss(1.3)"
    with_trial = make_exercise(SHAFT, f"x = h / 2\nmiss = H - k * x**2\n{solution}")
    plain = make_exercise(SHAFT, solution)
    assert len(trials_of(with_trial)) == len(trials_of(plain))
    assert Solved(with_trial, None).mistakes == Solved(plain, None).mistakes
    assert any(remark.fields.get("name") == "k" for remark, _ in Solved(plain, None).mistakes)


def test_two_mistakes_that_agree_only_for_round_givens_are_both_named(make_exercise, verdicts):
    declaration = "D = given(50, 'cm', 'tip')\nDh = given(25, 'cm', 'hub')\nA = answer('m^2', 'area')"
    exercise = make_exercise(declaration, "A = np.pi * (D**2 - Dh**2) / 4")
    found = verdicts("A = np.pi * (D - Dh)**2 / 4", exercise)
    assert causes(found)[:2] == [Code.SQUARE_OF_SUM, Code.TERM_LEFT_OUT]
    assert found[0].message.startswith(f"{SEVERAL} (1)\xa0This comes out if (a ± b)²")
    assert " (2)\xa0This comes out if the term with D is left out." in found[0].message


@pytest.mark.parametrize("start", [1.006, 1.4])
def test_a_mistake_is_named_on_top_of_an_earlier_answer_that_is_rough_or_wrong(verdicts, start):
    code = SOLUTION.replace("v = np.sqrt(2 * g", "v = np.sqrt(g").replace("\nP =", f"\nH *= {start}\nP =")
    assert verdicts(code)[3].remarks[0].code == Code.FACTOR_LEFT_OUT


def test_two_efficiencies_are_inverted_together(make_exercise, verdicts):
    declaration = "a = given(88, '%', 'one')\nb = given(95, '%', 'other')\nP = answer('kW', 'power')"
    found = verdicts("P = 7e4 / (a * b)", make_exercise(declaration, "P = 7e4 * a * b"))
    assert found[0].message == "This comes out if you divide by a, b where you should multiply."


def test_an_obtuse_angle_that_comes_out_negative_is_explained(make_exercise, verdicts):
    declaration = "u = given(11, 'm/s', 'blade velocity')\nbeta = answer('deg', 'angle')"
    exercise = make_exercise(declaration, "beta = np.arctan2(4.2, u - 17)")
    assert causes(verdicts("beta = np.arctan(4.2 / (u - 17))", exercise)) == [Code.ANSWER_HALF_TURN]


def test_a_wrong_standard_size_is_not_blamed_on_a_derived_mistake(make_exercise, verdicts):
    declaration = "Q = given(43, 'L/s', 'flow rate')\nd = answer('mm', 'standard diameter')"
    solution = "sizes = np.array([0.1, 0.15, 0.2, 0.3])\nd = sizes[np.searchsorted(sizes, np.sqrt(Q / 1.5))]"
    exercise = make_exercise(declaration, solution)
    assert [verdicts(f"d = {size}", exercise)[0].slip for size in (0.15, 0.3)] == ["", ""]
    exercise = make_exercise(f"{declaration}\nslip('Twice', 'This is for two pumps.', Q='2 * Q')", solution)
    assert causes(verdicts("d = 0.3", exercise)) == [Code.DECLARED, Code.ONE_OF_MANY]


def test_an_increase_of_over_100_per_cent_is_not_called_impossible(make_exercise, verdicts):
    exercise = make_exercise("H = given(37, 'm', 'head')\nrise = answer('%', 'rise')", "rise = 20 / H")
    assert causes(verdicts("rise = 1.37", exercise)) == [Code.UNRECOGNISED]


def test_a_factor_of_2_in_a_hidden_step_accuses_no_variable(make_exercise, verdicts):
    solution = "ring = 1 - k**2\nx = (H / (ring * omega)) ** (1 / 3)"
    found = verdicts(solution.replace("omega", "omega * 2"), make_exercise(SHAFT, solution))
    assert causes(found) == [Code.FACTOR_OF_TWO]


def test_the_cause_of_a_wrong_count_is_not_given_as_certain(make_exercise, verdicts):
    declaration = "H = given(230, 'm', 'head')\nn = answer('', 'stages', whole=True)"
    found = verdicts("n = 3", make_exercise(declaration, "n = int(np.ceil(H / 70))"))
    assert causes(found) == [Code.ROUNDED_WRONG_WAY, Code.ONE_OF_MANY]


def test_a_flow_rate_follows_from_the_students_own_friction_factor(verdicts):
    code = "f = 0.041\nQ = np.sqrt((H0 - H_st) / (k + 8 * f * L / (np.pi**2 * g * d**5)))\n"
    found = verdicts(code + "P = rho * g * Q * (H0 - k * Q**2) / eta", book("12.2"))
    assert [verdict.status for verdict in found] == ["wrong", "follows", "follows"]


def test_the_student_is_told_when_more_causes_fit_than_are_named(make_exercise, verdicts):
    slips = "".join(f"slip('Idea {n}', 'This is idea {n}.', x='x * 1.7')\n" for n in range(4))
    found = verdicts("x = 1.7 * k * H", make_exercise(SHAFT + slips, "x = k * H"))
    assert causes(found) == [Code.DECLARED] * 3 + [Code.ONE_OF_MANY]

"""All that `grading` may use of this package, beyond its public names. import-linter holds it to that."""

from hydrobook.exercises._calculator import CalculatorWording, rendered
from hydrobook.exercises._cell_marks import Place, locate
from hydrobook.exercises._figures import Figure, Figures
from hydrobook.exercises._marking._exact import Solved
from hydrobook.exercises._marking._rules import judge
from hydrobook.exercises._marking._tolerance import margin, misses
from hydrobook.exercises._marking._trials import changes_of
from hydrobook.exercises._python_help import explain_error, explain_pitfalls, similar_name
from hydrobook.exercises._remarks import Code
from hydrobook.exercises._source._portable import with_figures_inside
from hydrobook.exercises._student._notebook import IMPORTS, givens_source, notebook_of, points_line
from hydrobook.exercises._student._seal import seal
from hydrobook.exercises._typeset import Label, answer_text, given_text, labels, working_markdown
from hydrobook.exercises._variants import solve_changed
from hydrobook.exercises._wording import listed, template

__all__ = [
    "IMPORTS", "CalculatorWording", "Code", "Figure", "Figures", "Label", "Place", "Solved", "answer_text",
    "changes_of", "explain_error", "explain_pitfalls", "given_text", "givens_source", "judge", "labels",
    "listed", "locate", "margin", "misses", "notebook_of", "points_line", "rendered", "seal", "similar_name",
    "solve_changed", "template", "with_figures_inside", "working_markdown",
]  # fmt: skip

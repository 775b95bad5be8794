"""The instructor's side: setting work with each student's own numbers, and marking what comes back.

docs/marking-reference.md describes the commands that call these functions.
"""

from typing import TYPE_CHECKING

from hydrobook import _lazy

if TYPE_CHECKING:
    from hydrobook.grading._assigning import assign
    from hydrobook.grading._batch import Report, grade
    from hydrobook.grading._execution._launchers import NoSandboxError
    from hydrobook.grading._execution._limits import Limits
    from hydrobook.grading._export._moodle_bank import export_moodle
    from hydrobook.grading._export._nbgrader import export_nbgrader
    from hydrobook.grading._reports._mark_list import Grade, Status

__all__ = [
    "assign",
    "grade",
    "export_moodle",
    "export_nbgrader",
    "Limits",
    "Report",
    "Grade",
    "Status",
    "NoSandboxError",
]

# Loaded on first use, since each process that judges answers passes through here and needs none of them.
_HOMES = {
    "assign": "_assigning",
    "grade": "_batch",
    "export_moodle": "_export._moodle_bank",
    "export_nbgrader": "_export._nbgrader",
    "Limits": "_execution._limits",
    "Report": "_batch",
    "Grade": "_reports._mark_list",
    "Status": "_reports._mark_list",
    "NoSandboxError": "_execution._launchers",
}

__getattr__, __dir__ = _lazy.attributes(__name__, _HOMES)

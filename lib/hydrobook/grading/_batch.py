"""Marking a class: from a download to the mark list, the feedback pages and the filled grade sheet."""

import unicodedata
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from tqdm import tqdm

from hydrobook import _cores, _course
from hydrobook.errors import InputError
from hydrobook.grading._assignment import Assignment, load
from hydrobook.grading._execution import _launchers
from hydrobook.grading._execution._limits import Limits
from hydrobook.grading._lms._contents import Recogniser
from hydrobook.grading._lms._downloads import open_download
from hydrobook.grading._lms._grade_sheet import read_sheet
from hydrobook.grading._lms._matching import gather, join_chapters
from hydrobook.grading._lms._people import Directory
from hydrobook.grading._lms._roster import read_roster
from hydrobook.grading._marker import Marker
from hydrobook.grading._one_submission import Examiner
from hydrobook.grading._outputs import Outputs, rewriting
from hydrobook.grading._reports import _pages
from hydrobook.grading._reports._adjusting import rulings
from hydrobook.grading._reports._mark_list import Grade, Status, write_grades
from hydrobook.grading._reports._register import (
    Entry,
    Pages,
    absentees,
    enter_grades,
    register,
    settle_repeats,
    sheet_rows,
)
from hydrobook.grading._reports._sending import Line, send_back


@dataclass(frozen=True)
class Report:
    """A row for every submission and every missing student, and lines that say what was done."""

    grades: list[Grade]
    max_score: float
    notes: list[str]


def _launcher(named: list[Path], *, sandbox: bool) -> _launchers.Launcher:
    """A sandbox hides the paths that were `named`, the folders of those that are files, and the solutions."""
    secret = [
        *named,
        *(path.resolve().parent for path in named if path.is_file()),
        _course.find() / "solutions",
    ]
    launcher = _launchers.Bubblewrap(secret) if sandbox else _launchers.Unconfined()
    _launchers.compile_usual_imports()
    return launcher


def _examine_all(examiner: Examiner, entries: list[Entry], jobs: int) -> list[tuple[Grade, bool]]:
    pool = ThreadPoolExecutor(jobs)
    try:
        work = [pool.submit(examiner.examine, entry) for entry in entries]
        for done in tqdm(
            as_completed(work), "Marking", len(work), unit="notebook", leave=False, disable=None
        ):
            done.result()  # an error that ends the batch must not wait for the rest
        return [done.result() for done in work]
    finally:
        examiner.marker.cancel.set()
        pool.shutdown(cancel_futures=True)
        examiner.marker.close()


def _remove_old_pages(folder: Path, grades: list[Grade]) -> list[str]:
    """Pages of an earlier run, for files since renamed or withdrawn, must not be handed out with these."""

    def folded(name: str) -> str:
        return unicodedata.normalize("NFC", name).casefold()

    listed = {page.name for page in folder.glob("*.html")}
    current = {grade.feedback.name for grade in grades if grade.feedback}
    # Some file systems list a page under another spelling than it was written with.
    respelt = set(map(folded, current - listed))
    notes = []
    for page in (folder / name for name in sorted(listed - current) if folded(name) not in respelt):
        try:
            if _pages.GENERATOR.encode() in page.read_bytes():
                page.unlink()
        except OSError:
            notes.append(f"{page} is from an earlier run, and could not be deleted. Do not hand it out.")
    return notes


def _write_reports(
    outputs: Outputs, out: Path, task: Assignment, grades: list[Grade], notes: list[str]
) -> list[str]:
    """Write the mark list and the summary, and return what must be said of files edited by hand."""
    write_grades(outputs.write, out, grades, task)
    current = {grade.feedback for grade in grades}
    for page in (out / "feedback").glob("*.html"):
        with suppress(OSError):  # then it cannot be deleted either
            if page not in current and _pages.GENERATOR.encode() in page.read_bytes():
                outputs.rescue(page)
    outputs.write(out / "summary.html", _pages.summary_page(task, grades, notes + outputs.notes))
    return [f"{note} To change a mark for good, use --adjust." for note in outputs.notes]


def grade(
    assignment: str | Path,
    submissions: str | Path,
    *,
    out: str | Path,
    sheet: str | Path | None = None,
    column: str | None = None,
    roster: str | Path | None = None,
    encoding: str | None = None,
    exercises: str | Sequence[str] = (),
    repeated: Literal["list", "latest", "best"] = "list",
    show_answers: bool = False,
    sandbox: bool = True,
    limits: Limits | None = None,
    jobs: int | None = None,
    adjust: str | Path | None = None,
    late_penalty: float | None = None,
) -> Report:
    """Mark a folder or an LMS zip, and write the marks, the feedback and the summary to `out`.

    The arguments are those of ``hydrobook grade``. Each result is saved as soon as it is known, so after
    an interruption the same call carries on where this one stopped. Without `adjust` or `late_penalty`,
    those of the last run into `out` still hold.
    """
    task, download, out = load(assignment, exercises=exercises), Path(submissions), Path(out)
    if repeated not in ("list", "latest", "best"):
        raise InputError(f"repeated is {repeated!r}. It must be 'list', 'latest' or 'best'.")
    if column and not sheet:
        raise InputError("--column names a column of the grade sheet. Give that sheet with --sheet.")
    if roster and task.givens:
        raise InputError(
            f"{assignment} has its own roster. Leave out --roster, or add students with `assign`."
        )
    if out.resolve() == download.resolve():
        raise InputError(f"{out} is where the submissions are. Give --out a folder of its own.")
    grade_sheet = read_sheet(Path(sheet), column=column, encoding=encoding) if sheet else None
    listed = read_roster(Path(roster), encoding=encoding) if roster else None
    people = list(listed.rows if listed else task.givens)
    notes = [*(listed.notes if listed else []), *(grade_sheet.roster.notes if grade_sheet else [])]
    tables = [Path(path) for path in (sheet, roster, adjust) if path]
    own_folder = [Path(assignment)] if task.givens else []

    recogniser = Recogniser(task.all_set, task.givens)

    with (
        open_download(download, leave_out=[out, *tables, *own_folder]) as files,
        rewriting(out) as outputs,
        TemporaryDirectory() as drafts,
    ):
        on_sheet = Directory(grade_sheet.roster.rows) if grade_sheet else None
        on_roster = Directory(people) if people else None
        found = gather(files, roster=on_roster, sheet=on_sheet, recogniser=recogniser, encoding=encoding)
        if not found:
            raise InputError(
                f"{download} holds no files. Give the folder of submissions, or the zip from your LMS."
            )
        if len(task.books) > 1:
            found = join_chapters(found, recogniser)
        pages = Pages(out / "feedback")
        work = register(found, pages, has_roster=bool(people), sheet=grade_sheet)
        absent = sheet_rows(
            absentees(found, people or (on_sheet.people if on_sheet else [])), on_sheet, found
        )
        students = {person.id: [person, row or person] for person, row in absent.items()}
        students |= {
            one.student: [*filter(None, (one.submission.student, one.submission.row))] for one in work
        }
        table = Path(adjust) if adjust else None
        ruled = rulings(
            task,
            outputs,
            students,
            table=table,
            late_penalty=late_penalty,
            sheet=grade_sheet,
            encoding=encoding,
        )

        out.mkdir(parents=True, exist_ok=True)
        secret = [*(book.path for book in task.books), download, out, *tables, *own_folder, Path(drafts)]
        launcher = _launcher(secret, sandbox=sandbox)
        jobs = jobs or _cores.count()
        marker = Marker(task, launcher=launcher, limits=limits or Limits(), folder=out / "results", jobs=jobs)
        examiner = Examiner(task, recogniser, marker, ruled, outputs.write, Path(drafts), show_answers)
        examined = _examine_all(examiner, work, jobs)
        rows = settle_repeats([(one, row) for one, (row, _) in zip(found, examined, strict=True)], repeated)
        lines = [
            Line(row, one.student, one.row, one, entry.status is Status.UNMATCHED)
            for entry, (one, row) in zip(work, rows, strict=True)
        ]
        lines += [Line(examiner.absent(one, pages.place(one.id)), one, row) for one, row in absent.items()]

        if resumed := sum(kept for _, kept in examined):
            notes.append(f"Unchanged since the last run, and not run again: {resumed} of {len(work)}.")
        if not sandbox:
            notes.append("These submissions ran without a sandbox.")
        notes += ruled.notes
        if grade_sheet:
            notes += enter_grades(outputs, grade_sheet, [(one.row, one.grade) for one in lines], task, out)
        notes += send_back(outputs, out, lines, Path(drafts))
        grades = sorted((line.grade for line in lines), key=lambda row: row.student.casefold())
        notes += _write_reports(outputs, out, task, grades, notes)
    return Report(grades, task.points, notes + _remove_old_pages(out / "feedback", grades))

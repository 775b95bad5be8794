"""What a student's code can and cannot reach. Each guard is tried on things that the test sets up."""

import os
import shutil
import socket
import subprocess
import sys
import threading

import pytest

from hydrobook.grading import Limits, NoSandboxError
from hydrobook.grading._execution import _launchers
from hydrobook.grading._execution._executor import Step, run

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def sandbox(require_tool):
    require_tool("bwrap")
    return _launchers.Bubblewrap()


def attempt(launcher, source):
    plan = {"1": [Step(source, answers=("seen",))]}
    return run(plan, launcher=launcher, limits=Limits(), cancel=threading.Event())["1"]


def test_no_network(sandbox):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        source = f"import socket\nseen = socket.socket().connect_ex({listener.getsockname()}) == 0"
        assert attempt(_launchers.Unconfined(), source).values == {"seen": True}
        assert attempt(sandbox, source).values == {"seen": False}


def test_no_sight_of_the_instructors_files_the_key_or_the_solutions(sandbox, tmp_path, request):
    (tmp_path / "marks.txt").write_text("secret", encoding="utf-8")
    paths = [
        tmp_path / "marks.txt",
        _launchers.PACKAGE / "examples" / "key" / "07-pelton.toml",
        request.config.rootpath / "solutions" / "07-pelton.ipynb",
    ]
    source = f"import os\nseen = [os.path.exists(path) for path in {list(map(str, paths))}]"
    assert attempt(_launchers.Unconfined(), source).values == {"seen": [True] * 3}
    assert attempt(sandbox, source).values == {"seen": [False] * 3}


def test_no_sight_of_the_environment(sandbox, monkeypatch):
    monkeypatch.setenv("COURSE_NOTE", "private")
    source = "import os\nseen = 'COURSE_NOTE' in os.environ"
    assert attempt(sandbox, source).values == {"seen": False}


def test_nothing_is_left_for_the_next_student_and_only_scratch_space_can_be_written(sandbox):
    places = ["/tmp", ".", "/", "/dev", str(_launchers.PACKAGE), str(_launchers.PACKAGE / "examples" / "key")]
    source = f"import os\nopen('/tmp/note', 'w').close()\nseen = [os.access(p, os.W_OK) for p in {places}]"
    assert attempt(sandbox, source).values == {"seen": [True, True, False, False, False, False]}
    assert attempt(sandbox, "import os\nseen = os.path.exists('/tmp/note')").values == {"seen": False}


def test_scratch_space_is_limited(sandbox):
    outcome = attempt(
        sandbox, "for n in range(10):\n    open(f'f{n}', 'wb').write(bytes(2**24))\n    seen = n"
    )
    assert outcome.stopped == "files" or outcome.values["seen"] < 4


def test_no_other_process_can_be_started_even_by_root(sandbox):
    source = "import os, subprocess, sys\nos.fork() or os._exit(0)\nsubprocess.run([sys.executable, '-V'])"
    errors = attempt(sandbox, source).errors
    assert len(errors) == 2 and all(error.kind == "PermissionError" for error in errors)


def test_time_used_inside_is_credited_to_the_marker(sandbox):
    """Otherwise the benchmark, and `time`, would leave out most of the work."""
    before = sum(os.times()[2:4])
    attempt(sandbox, "import time\nwhile time.process_time() < 0.4: pass")
    assert sum(os.times()[2:4]) - before > 0.3


def test_threads_are_limited(sandbox):
    source = "import threading, time\n"
    source += "for _ in range(50): threading.Thread(target=time.sleep, args=[3]).start()\ntime.sleep(1)"
    outcome = attempt(sandbox, source)
    assert outcome.stopped == "processes" or "can't start new thread" in outcome.errors[0].message


def test_processes_are_limited_without_the_sandbox():
    sleeper = "subprocess.Popen([sys.executable, '-S', '-c', 'import time; time.sleep(9)'])"
    source = f"import subprocess, sys, time\nfor _ in range(10): {sleeper}\ntime.sleep(9)"
    assert attempt(_launchers.Unconfined(), source).stopped == "processes"


def test_the_scientific_packages_work_inside(sandbox):
    source = """
import matplotlib.pyplot as plt, pint
from scipy.optimize import brentq
from hydrobook.turbines import pelton
from numpy.testing import assert_allclose
assert_allclose(1, 1)
plt.plot([1, 2]); plt.savefig("plot.png"); plt.show()
head = brentq(lambda head: pelton.jet_speed(head=head) - 24.261, 1, 99)
seen = round(head) * pint.UnitRegistry().km"""
    outcome = attempt(sandbox, source)
    assert (outcome.errors, outcome.values["seen"]["magnitude"]) == ([], 30_000)


@pytest.mark.parametrize(
    "source",
    [
        "from numpy.polynomial.polynomial import Polynomial as one\nother = numpy.polynomial.Polynomial",
        "from numpy.ma.core import MaskedArray as one\nother = numpy.ma.MaskedArray",
        "from scipy.spatial._kdtree import KDTree as one\nother = scipy.spatial.KDTree",
        "import scipy.interpolate\none, other = scipy.interpolate.interp1d([0, 2], [0, 2])(1).ndim, 0",
    ],
)
def test_a_module_that_is_loaded_late_is_loaded_once(sandbox, source):
    outcome = attempt(sandbox, f"import numpy, scipy.optimize\n{source}\nseen = one is other")
    assert (outcome.errors, outcome.values) == ([], {"seen": True})


def test_an_installed_copy_hides_its_course_and_key_and_files_kept_among_the_packages(
    sandbox, tmp_path, hand_in
):
    packages = tmp_path / "checkout" / ".venv" / "lib" / "site-packages"
    shutil.copytree(_launchers.PACKAGE, packages / "hydrobook", ignore=shutil.ignore_patterns("course"))
    hidden = [
        "hydrobook/course/solutions/07.ipynb",
        "hydrobook/examples/key/07.toml",
        "exam/a.json",
        "sheet.csv",
    ]
    hidden.append("../../../solutions/07.ipynb")
    hand_in(packages, dict.fromkeys([*hidden, "open.txt"], b"secret"))
    paths = [os.path.normpath(packages / name) for name in [*hidden, "open.txt"]]
    student = f"import os\nseen = [os.path.isfile(p) and open(p).read() == 'secret' for p in {paths}]"
    script = f"""
import pathlib, threading
from hydrobook.grading import Limits
from hydrobook.grading._execution import _executor, _launchers
box = _launchers.Bubblewrap(map(pathlib.Path, {paths[2][: -len("/a.json")], paths[3]}))
plan = {{"1": [_executor.Step({student!r}, answers=("seen",))]}}
print(_executor.run(plan, launcher=box, limits=Limits(), cancel=threading.Event())["1"].values["seen"])"""
    environment = os.environ | {"PYTHONPATH": str(packages)}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert done.stdout.strip() == str([False] * 5 + [True]), done.stderr


def test_without_bubblewrap_marking_is_refused_with_a_remedy(
    run_hydrobook, tanks, answered, hand_in, tmp_path
):
    arguments = "grade", tanks, hand_in(tmp_path / "in", {"a.ipynb": answered()}), "--out", tmp_path / "out"
    done = run_hydrobook(*arguments, env={"PATH": str(tmp_path)})
    assert done.returncode == 2
    assert "apt install bubblewrap" in done.stderr and "--no-sandbox" in done.stderr
    assert not (tmp_path / "out" / "grades.csv").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="bubblewrap is looked for only on Linux")
def test_a_bubblewrap_that_does_not_work_is_no_sandbox(tmp_path, monkeypatch):
    (tmp_path / "bwrap").write_text(
        "#!/bin/sh\necho 'bwrap: no user namespaces' >&2\nexit 1", encoding="utf-8"
    )
    (tmp_path / "bwrap").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(NoSandboxError, match="no user namespaces"):
        _launchers.Bubblewrap()


def test_limits_hold_where_there_is_no_fork_no_signal_and_no_resource_limit(monkeypatch):
    for name in ("os.fork", "os.killpg", "signal.SIGALRM", "signal.alarm", "signal.setitimer"):
        monkeypatch.delattr(name, raising=False)
    bare = (
        "import runpy, sys; sys.modules['resource'] = None; runpy.run_path(sys.argv[1], run_name='__main__')"
    )
    monkeypatch.setattr(
        _launchers, "_COMMAND", [*_launchers._COMMAND[:-1], "-c", bare, _launchers._COMMAND[-1]]
    )
    plan = {
        "loop": [Step("import time\nwhile True: time.sleep(0.1)")],
        "hoard": [Step("import time\nhoard = b'x' * 600_000_000\ntime.sleep(9)")],
        "after": [Step("seen = 1", answers=("seen",))],
    }
    limits = Limits(seconds=3, megabytes=512)
    outcomes = run(plan, launcher=_launchers.Unconfined(), limits=limits, cancel=threading.Event())
    assert [outcome.stopped for outcome in outcomes.values()] == ["time", "memory", ""]
    assert outcomes["after"].values == {"seen": 1}

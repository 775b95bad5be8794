"""The program that runs a student's cells. It is started as a script, and knows no answer.

It reads one request a line and writes one reply a line, both JSON. The student's code shares this process,
so the marker trusts a reply no more than it trusts the notebook. It starts once for each submission, and
therefore imports little, and neither Jupyter nor IPython.
"""

import ast
import binascii
import builtins
import errno
import gc
import importlib.util
import json
import os
import re
import sys
import textwrap
import types
import warnings
from collections.abc import Callable
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from typing import Any, cast

_CELL = "<cell>"
_FOLDER = os.getcwd()  # noqa: PTH109  (pathlib is slow to import)
_TIMING = re.compile(r"%(?:time|timeit|prun)\s+(?:-[a-z]\s*\d*\s+)*")
_NOT_PYTHON = re.compile(r"[%!?]|[\w., ]+=\s*[%!]|[\w.*]+\?\??\s*$|(?:pip|conda|cd|ls|matplotlib)\s")
_PYTHON_BELOW = ("time", "timeit", "capture", "prun")
_DEFINITIONS = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.ClassDef)
_AWAIT = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
_COROUTINE = 0x80
_WRITE_FILE = re.compile(r"\s*%%(?:write)?file +(-a +|--append +)?(.+)\n?")
_RUN_FILE = re.compile(r"%run +(?:-i +)?(\S+)")
_REFUSED = (errno.EPERM, errno.EACCES, errno.EROFS, errno.ENETUNREACH)
_NO_NETWORK = ("gaierror", "URLError", "ConnectionError")
# scipy.optimize names these as it loads. They would take a third of its time.
_SELDOM_USED = {
    "numpy.char", "numpy.ctypeslib", "numpy.f2py", "numpy.ma", "numpy.polynomial", "numpy.strings",
    "numpy.testing", "scipy.spatial",
}  # fmt: skip


def _nothing(*arguments: Any, **keywords: Any) -> None:
    """Stands in for whatever only shows something."""


def _no_input(prompt: str = "") -> str:
    raise EOFError("nobody is there to answer input() when a notebook is marked")


def _parse(source: str) -> ast.Module:
    """Read a cell as IPython would, less its magics. Only a line that Python refuses is taken for one."""
    if found := _WRITE_FILE.match(source):
        path, text = found[2].strip().strip("'\""), source[found.end() :].removesuffix("\n") + "\n"
        return ast.parse(f"with open({path!r}, {'a' if found[1] else 'w'!r}) as _file: _file.write({text!r})")
    lines = textwrap.dedent(source).split("\n")
    first = next((index for index, line in enumerate(lines) if line.strip()), 0)
    if magic := re.match(r"\s*%%(\w*)", lines[first]):
        lines = [""] * (first + 1) + (lines[first + 1 :] if magic[1] in _PYTHON_BELOW else [])
    elif indent := re.match(r"[ \t]+|>>> ", lines[first]):
        lines = [line.removeprefix(indent[0]).removeprefix("... ") for line in lines]
    while True:
        try:
            return compile("\n".join(lines), _CELL, "exec", ast.PyCF_ONLY_AST | _AWAIT)
        except SyntaxError as error:
            index = min(error.lineno or 1, len(lines)) - 1
            text = lines[index].lstrip()
            if _TIMING.search(text):
                python = _TIMING.sub("", text, count=1)
            elif script := _RUN_FILE.match(text):
                path = script[1].strip("'\"").removesuffix(".py") + ".py"
                python = f"exec(open({path!r}, 'rb').read())"
            elif _NOT_PYTHON.match(text):
                python = "from pylab import *" if text.startswith("%pylab") else "pass"
            else:
                raise
            lines[index] = lines[index].removesuffix(text) + python


def _is_placeholder(statement: ast.stmt) -> bool:
    """Whether it is ``P = ...``, which in a stray copy of an answer cell must not wipe out the answer."""
    return isinstance(statement, ast.Assign) and getattr(statement.value, "value", None) is ...


def _is_definition(statement: ast.stmt) -> bool:
    """Whether it is quick to run, and makes something that later exercises may use."""
    if not isinstance(statement, ast.Assign):
        return isinstance(statement, _DEFINITIONS)
    value = statement.value
    is_registry = isinstance(value, ast.Call) and ast.unparse(value.func).endswith("UnitRegistry")
    return is_registry or isinstance(value, ast.Lambda)


def _describe(error: BaseException, source: str, line: int) -> dict[str, str]:
    """The fields of a `Fault`."""
    try:
        message = str(error.msg if isinstance(error, SyntaxError) else error)
    except Exception:
        message = ""
    text = "".join(source.split("\n")[line - 1 : line]).strip()
    fault = {"line": text[:200], "kind": type(error).__name__, "message": message[:300]}
    if isinstance(error, ModuleNotFoundError) and isinstance(error.name, str):
        fault["package"] = error.name.partition(".")[0][:40]
    elif isinstance(error, FileNotFoundError):
        fault["need"] = "file"
    elif isinstance(error, OSError) and (error.errno in _REFUSED or type(error).__name__ in _NO_NETWORK):
        fault["need"] = "rights"
    elif isinstance(error, EOFError):
        fault["need"] = "keyboard"
    return fault


def _execute(statement: ast.stmt, names: dict[str, Any]) -> None:
    if isinstance(statement, ast.Expr):
        code = compile(ast.Expression(statement.value), _CELL, "eval", _AWAIT)
    else:
        code = compile(ast.Module([statement], []), _CELL, "exec", _AWAIT)
    result = eval(code, names)
    if code.co_flags & _COROUTINE:
        import asyncio

        result = asyncio.run(result)
    if result is not None:
        names["_"] = result


def _run(request: dict[str, Any], names: dict[str, Any], plain: Callable[[Any], Any]) -> dict[str, Any]:
    """Run a cell statement by statement, so that one that fails does not take the others with it."""
    source, errors, exhausted = request["source"], [], False
    for name in request["forget"]:
        names.pop(name, None)
    try:
        statements = _parse(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        statements, errors = [], [_describe(error, source, getattr(error, "lineno", None) or 1)]
    scope = {} if request["export"] else names
    definitions_only = request["definitions_only"] and not _WRITE_FILE.match(source)
    for statement in statements:
        if _is_placeholder(statement) or (definitions_only and not _is_definition(statement)):
            continue
        sys.path_importer_cache.pop(_FOLDER, None)  # the last statement may have written a module
        try:
            _execute(statement, scope)
        except BaseException as error:
            exhausted |= isinstance(error, MemoryError)
            errors.append(_describe(error, source, statement.lineno))
    names.update({name: scope[name] for name in request["export"] if name in scope})
    return {
        "values": {name: plain(names[name]) for name in request["answers"] if name in names},
        "errors": errors[:5],
        "exhausted": exhausted,
        "threads": len(sys._current_frames()),
    }


def _limit(limits: dict[str, int]) -> None:
    """Apply those of the limits that this platform has. The marker watches the others from outside."""
    with suppress(ImportError):
        import resource

        for name, most in limits.items():
            with suppress(AttributeError, ValueError, OSError):
                resource.setrlimit(getattr(resource, name), (most, most))


class _AlreadyLoaded:
    """Gives a module as it stands, so that its classes are not made a second time."""

    def __init__(self, module: types.ModuleType) -> None:
        self._module, self._spec = module, module.__spec__

    def create_module(self, spec: ModuleSpec) -> types.ModuleType:
        return self._module

    def exec_module(self, module: types.ModuleType) -> None:
        module.__spec__ = self._spec


class _Deferring:
    """Has the modules of `_SELDOM_USED` load when they are first used, and not when they are merely named.

    Remove this once ``import scipy.optimize``, with the oldest scipy that Hydrobook accepts, leaves them
    out of ``sys.modules``.
    """

    @staticmethod
    def find_spec(name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        # To look for a submodule, Python reads its parent's path, and that may load both.
        if name.rpartition(".")[0] in _SELDOM_USED and name in sys.modules and target is None:
            return ModuleSpec(name, cast(Any, _AlreadyLoaded(sys.modules[name])))
        spec = PathFinder.find_spec(name, path) if name in _SELDOM_USED else None
        if spec and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
        return spec


def _plain_value(path: str) -> Callable[[Any], Any]:
    """The function from its file, since importing its package would load all of marking."""
    module = types.ModuleType("_plain")
    SourceFileLoader(module.__name__, path).exec_module(module)
    return module.plain_value


def _furnish(files: dict[str, str]) -> None:
    """Put files in the notebook's folder, where its imports look for modules as they do in Jupyter."""
    for name, content in files.items():
        path = os.path.normpath(f"{_FOLDER}/{name}")
        if path.startswith(_FOLDER + os.sep):
            with suppress(OSError, ValueError):
                os.makedirs(path.rpartition(os.sep)[0], exist_ok=True)  # noqa: PTH103
                with open(path, "wb") as file:  # noqa: PTH123
                    file.write(binascii.a2b_base64(content))


def _tidy() -> None:
    """Clear away what a cell leaves behind that could harm a later exercise."""
    with suppress(Exception):
        sys.modules["matplotlib.pyplot"].close("all")
    with suppress(Exception):
        sys.modules["signal"].alarm(0)


def main() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    first = requests.readline()
    if not first:
        return
    settings = json.loads(first)
    _limit(settings["limits"])
    gc.set_threshold(200_000)  # collecting during imports takes a seventh of a submission's time
    sys.path += settings["path"]
    try:
        import numpy  # noqa: F401

        import hydrobook
    except ImportError as error:
        refusal = f"Students' code cannot import what it needs ({error}). Reinstall Hydrobook in a new venv."
        replies.write(json.dumps({"refusal": refusal}).encode() + b"\n")
        return replies.flush()

    sys.meta_path.insert(0, _Deferring)
    plain = _plain_value(settings["plain"])
    _furnish(settings["files"])
    sys.path.insert(sys.path.index(settings["path"][0]), _FOLDER)
    os.environ["MPLCONFIGDIR"] = f"{_FOLDER}/{settings['fonts']}"
    vars(hydrobook)["check"] = _nothing  # the real one needs the answer key
    vars(builtins).update(display=_nothing, help=_nothing, input=_no_input, exit=sys.exit, quit=sys.exit)
    sys.breakpointhook = _nothing
    warnings.simplefilter("ignore")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(nowhere, stream)
    # As in Jupyter, the notebook is the module __main__.
    this = sys.modules["__main__"]  # noqa: F841  (kept alive)
    notebook = sys.modules["__main__"] = types.ModuleType("__main__")

    def start(exercise: str) -> None:
        """As in the self-check, one exercise's ``rho = 850`` must not spoil the next."""
        exec("from hydrobook.units import *", vars(notebook))

    vars(builtins).update(start=start, self_check=_nothing)
    loads, dumps, leave, process = json.loads, json.dumps, os._exit, os.getpid()
    replies.write(b"{}\n")
    replies.flush()
    for line in requests:
        request = loads(line)
        if not request:
            break
        if request["forget"]:
            _tidy()
        reply = _run(request, vars(notebook), plain)
        if os.getpid() != process:
            break
        replies.write(dumps(reply).encode() + b"\n")
        replies.flush()
    leave(0)


if __name__ == "__main__":
    main()

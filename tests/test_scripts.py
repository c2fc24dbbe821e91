"""A user's own code is told from Sage's wherever it runs, and help shows how to call each name."""

import inspect
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path

import pytest

import sage_codes
from sage_codes.all import GF, codes, simulate

SCRIPT = Path(__file__).parent / "outside" / "a_script.sage"
PRINTED = [
    "the typo ends the run: 'wrod'",
    "workers take its functions and classes",
    "its encoder reads (1, 2, 3)",
]


def sage_command(arguments, folder, typed=None):
    """Run ``sage``. On Debian it lies outside the environment, and finds the package by PYTHONPATH."""
    folders = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    if not (command := shutil.which("sage", path=folders)):
        pytest.skip("this Sage has no command")
    path = os.pathsep.join(
        [str(Path(sage_codes.__file__).parent.parent), sysconfig.get_path("purelib")]
    )
    settings = {"PATH": folders, "PYTHONPATH": path, "DOT_SAGE": str(folder)}
    return subprocess.run(
        [command, *arguments],
        input=typed,
        capture_output=True,
        text=True,
        cwd=folder,
        env=os.environ | settings,
        timeout=300,
    )


@pytest.mark.skipif(not find_spec("sage.all"), reason="the wheels cannot run .sage files")
def test_a_sage_script(tmp_path):
    run = sage_command([shutil.copy(SCRIPT, tmp_path)], tmp_path)
    assert run.stdout.splitlines() == PRINTED, run.stderr


def test_a_script_that_runs_inside_a_module_of_sages():
    """This is what ``sage script.sage`` does in SageMath 10.9, on every Sage."""
    runner = f"""
import sage_codes.all, sage.coding.all as home
from sage.repl.preparse import preparse_file
vars(home).update({{k: v for k, v in vars(sage_codes.all).items() if k[0] != "_"}})
exec(compile(preparse_file(open({str(SCRIPT)!r}).read()), "script.py", "exec"), vars(home))
"""
    run = subprocess.run([sys.executable, "-c", runner], capture_output=True, text=True)
    assert run.stdout.splitlines() == PRINTED, run.stderr


@pytest.mark.parametrize("name", ["code", "sage.mine", "sage_codes.mine"])
def test_a_users_file_may_have_any_name(name, tmp_path):
    (tmp_path / "mine.py").write_text("""
from sage.coding.grs_code import GRSGaoDecoder
class Misspelled(GRSGaoDecoder):
    def decode_to_code(self, r):
        return r if r in self.code() else {}["wrod"]
""")
    spec = spec_from_file_location(name, tmp_path / "mine.py")
    spec.loader.exec_module(module := module_from_spec(spec))
    with pytest.raises(KeyError, match="wrod"):
        simulate(codes.GeneralizedReedSolomonCode(list(GF(7)), 3), 1, 5, module.Misspelled)


def test_help_shows_every_call(tmp_path):
    names = sorted(set(sage_codes.__all__) - {"LimitError"})
    typed = "from sage_codes import *\n" + "".join(f"print('<<<')\n{name}?\n" for name in names)
    pages = sage_command(["-q"], tmp_path, typed).stdout.split("<<<")[1:]
    for name, page in zip(names, pages, strict=True):
        value = getattr(sage_codes, name)
        parameters = inspect.signature(value.__init__ if inspect.isclass(value) else value)
        pattern = "".join(
            rf"\**{p.name}(:[^=]*?)?"
            + ("" if p.default is p.empty else f"={re.escape(repr(p.default))}")
            + r",?(\*,)?"
            for p in parameters.parameters.values()
            if p.name != "self"
        )
        assert re.search(rf"{name}\({pattern}\)", "".join(page.split())), page

"""What the README and the reference promise to a new user."""

import inspect
import os
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from test_scripts import sage_command

import sage_codes

README = (Path(__file__).parent.parent / "README.md").read_text()
SESSION = "".join(re.findall(r"^```sage\n(.*?)^```", README, re.M | re.S)).splitlines()
TYPED = "".join(line.removeprefix("sage: ") + "\n" for line in SESSION if line.startswith("sage: "))
PRINTED = [line for line in SESSION if not line.startswith("sage: ")]


def test_the_readme_needs_no_globals():
    script = (
        "import sys, sage_codes\n"
        "from sage.repl.preparse import preparse\n"
        "names = {}\n"
        "for line in sys.stdin: exec(compile(preparse(line), 'README', 'single'), names)"
    )
    path = str(Path(sage_codes.__file__).parent.parent)
    run = subprocess.run(
        [sys.executable, "-c", script],
        input=TYPED,
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": path},
    )
    assert run.stdout.splitlines() == PRINTED, run.stderr


def test_the_readme_at_the_prompt(tmp_path):
    run = sage_command(["-q"], tmp_path, TYPED)
    assert "Error" not in run.stdout and all(line in run.stdout for line in PRINTED), run


@pytest.mark.skipif(not find_spec("sage.doctest.__main__"), reason="this Sage has sage -t instead")
def test_the_manuals_command_for_sages_doctester(tmp_path):
    manual = (Path(__file__).parent.parent / "docs" / "installation.md").read_text()
    (command,) = re.findall(r"^.* (-m sage.doctest .*) sage_codes/\S*$", manual, re.M)
    file = Path(sage_codes.__file__).with_name("integers.py")
    run = subprocess.run(
        [sys.executable, *command.split(), file],
        capture_output=True,
        text=True,
        env=os.environ | {"DOT_SAGE": str(tmp_path)},
    )
    assert "All tests passed" in run.stdout, run


@pytest.mark.parametrize("name", sage_codes.__all__)
def test_every_argument_is_explained(name):
    value = getattr(sage_codes, name)
    signature = inspect.signature(value.__init__ if inspect.isclass(value) else value)
    named = {
        p.name
        for p in signature.parameters.values()
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    }
    text = value.__doc__.split("EXAMPLES")[0]
    assert text.strip() and {x for x in named - {"self"} if f"``{x}``" not in text} == set()

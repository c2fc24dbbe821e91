"""Whether the kernel is there. Nobody should run without it and not know."""

import warnings
from functools import cache
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

_KERNEL = "sage_codes.engines.native.kernel"
_NEWEST = "ShortSearch"  # a name that the kernel of the last release lacks


def kernel_problem() -> str | None:
    """
    Load the kernel, or else return why that fails and what mends it.

    EXAMPLES::

        sage: from sage_codes.engines.native.loading import kernel_problem
        sage: kernel_problem() is None
        True
    """
    folder, mend = Path(__file__).parent, "install the package again, with a C++ compiler"
    try:
        kernel = import_module(_KERNEL)
    except Exception as error:
        if not (isinstance(error, ModuleNotFoundError) and error.name == _KERNEL):
            return f"it does not load ({type(error).__name__}: {error}); {mend}"
        if (folder.parents[2] / "setup.py").exists():
            return (
                f"Python found the source directory {folder.parents[2]}, where it is not built for "
                "this Python; run `pip install .` there with a C++ compiler, or start elsewhere"
            )
        built = [path.name for path in folder.glob("kernel.*.so")]
        if built and not any(f"kernel{suffix}" in built for suffix in EXTENSION_SUFFIXES):
            return f"{built[0]} was built for another Python; {mend}"
        return f"it was not built; {mend}"
    return None if hasattr(kernel, _NEWEST) else f"it was built from older sources; {mend}"


@cache
def warn_once(problem: str) -> None:
    """
    Say that the kernel is missing, the first time that this is called.

    EXAMPLES::

        sage: from sage_codes.engines.native.loading import warn_once
        sage: warn_once("it is lost"); warn_once("it is lost")
        doctest:...: RuntimeWarning: sage_codes runs without its compiled kernel, ...: it is lost. ...
    """
    warnings.warn(
        f"sage_codes runs without its compiled kernel, up to a thousand times slower: {problem}. "
        'To choose the slow path without this warning, call set_backend("generic") or set '
        "SAGE_CODES_BACKEND=generic",
        RuntimeWarning,
        stacklevel=2,
    )

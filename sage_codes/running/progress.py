"""Progress bars."""

import sys
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from tqdm.auto import tqdm


def progress_bar(shown: bool | None, done: float, total: float, unit: str) -> "tqdm[NoReturn]":
    """
    Return a bar, which by default shows in terminals and notebooks. Without a unit it counts operations.

    EXAMPLES::

        sage: from sage_codes.running.progress import progress_bar
        sage: progress_bar(False, 0, 10, "trial").disable
        True
    """
    from tqdm.auto import tqdm

    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shown is None and hasattr(shell, "kernel"):
        shown = True
    hidden = None if shown is None else not shown
    # The monitor is a thread, and a pool may yet fork its workers.
    bar: type[tqdm[NoReturn]] = type("Bar", (tqdm,), {"monitor_interval": 0})
    return bar(
        total=total,
        initial=done,
        miniters=1,
        unit=unit or "op",
        unit_scale=not unit,
        disable=hidden,
        leave=False,
    )

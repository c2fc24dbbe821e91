"""What an interleaved code asks of the code of its rows."""

from abc import abstractmethod

from sage_codes.common.types import Array
from sage_codes.framework.checked import CheckedCode


class Interleavable(CheckedCode):
    """A code that can decode several words together, if their errors share their places."""

    _corrects_numbers_ = (
        False  # whether ``_correct_together_`` also takes the numbers of the symbols
    )

    @abstractmethod
    def _correct_together_(self, words: Array, tau: int, vertical: bool) -> tuple[Array, Array]:
        """Take words (count, rows, n) whose rows share an error of weight at most ``tau`` to codewords, and ``ok``."""

    def _in_dual_metric_(self) -> "Interleavable":
        """
        Return a code in the metric in which duals are weighed. Most metrics are their own.

        EXAMPLES::

            sage: C = RingGRSCode(GF(3), 2); C._in_dual_metric_() is C
            True
        """
        return self

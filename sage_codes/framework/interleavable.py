"""What an interleaved code asks of the code of its rows."""

from abc import abstractmethod

from sage.rings.integer import Integer

from sage_codes.common.types import Array, SageCode
from sage_codes.framework.module import ModuleCode
from sage_codes.metrics.interface import LinearMetric


class Interleavable(ModuleCode):
    """An evaluation code that meets the Singleton bound, whose dual is another, and whose words can be decoded together."""

    _corrects_numbers = False  # whether ``_correct_together`` also takes the numbers of the symbols

    @property
    @abstractmethod
    def _measure(self) -> LinearMetric:
        """The metric on arrays."""

    @abstractmethod
    def _correct_together(self, words: Array, tau: int, vertical: bool) -> tuple[Array, Array]:
        """Take words (count, rows, n) whose rows share an error of weight at most ``tau`` to codewords, and ``ok``."""

    @abstractmethod
    def dual_code(self) -> SageCode:
        """Return the dual for the dot product."""

    def _check_rows(self) -> Array:
        """
        Return the generators of the dual.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2); C.parity_check_matrix() == C.dual_code().generator_matrix()  # indirect doctest
            True
        """
        return self.dual_code()._generators

    def _in_dual_metric(self) -> "Interleavable":
        """
        Return a code in the metric in which duals are weighed. Most metrics are their own.

        EXAMPLES::

            sage: C = RingGRSCode(GF(3), 2); C._in_dual_metric() is C
            True
        """
        return self

    def weight_distribution(
        self, *, executor: object = None, progress: bool | None = None
    ) -> list[Integer]:
        """
        Return the number of codewords of each weight, from its formula.

        INPUT:

        - ``executor``, ``progress`` -- options of an enumeration, which make no difference here

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(3), 2, 2).weight_distribution()
            [1, 0, 0, 0, 0, 6, 2]
        """
        if (counts := self._measure.optimal_weights(self._k)) is None:
            raise ValueError(f"a code over {self._alphabet} has infinitely many codewords to count")
        return counts

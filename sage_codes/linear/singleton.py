"""The Singleton bound of a code over a field, in its own metric."""

from abc import abstractmethod

from sage.rings.integer import Integer

from sage_codes.common.arguments import integer
from sage_codes.common.limits import require
from sage_codes.framework.code import BaseCode
from sage_codes.metrics.interface import BlockMetric


class SingletonBound(BaseCode):
    """The part of a code that compares it with the bound."""

    @property
    @abstractmethod
    def _measure(self) -> BlockMetric:
        """The metric on arrays."""

    def _read_distance(self, distance: int | None) -> int:
        """
        Return the distance that a bound is asked for: by default the code's.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C._read_distance(None), C._read_distance(2)
            (3, 2)
        """
        if distance is None:
            return int(self.minimum_distance())
        return integer("distance", distance, 1, self._measure.largest)

    def singleton_bound(self, distance: int | None = None) -> Integer:
        """
        Return the most words that the Singleton bound allows a code in this space.

        INPUT:

        - ``distance`` -- the minimum distance of such a code; by default this one's

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C.singleton_bound(), C.singleton_bound(2)
            (9, 27)
        """
        K = self._alphabet
        if not self.is_finite():
            raise ValueError(f"codes over {K} are infinite; their dimension is at most n - d + 1")
        base, power = Integer(self._arrays.order).perfect_power()
        exponent = Integer(power * self._measure.singleton_dimension(self._read_distance(distance)))
        require("symbols", exponent * int(base).bit_length() // 64, "the bound")
        return base**exponent

    def is_optimal(self) -> bool:
        """
        Return whether the code meets the Singleton bound of its metric.

        EXAMPLES::

            sage: C = LinearNRTCode(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 2, 0]]), 2)
            sage: C.is_optimal(), C.subcode([[1, 0]]).is_optimal(), C.subcode([[0, 1]]).is_optimal()
            (True, True, False)
        """
        return self.rate() * self._n == self._measure.singleton_dimension(self._read_distance(None))

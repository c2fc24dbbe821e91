"""Codes whose metric sees only which symbols are not zero: the Hamming and the NRT metric."""

from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.code import BaseCode
from sage_codes.framework.erasures import PositionErasures
from sage_codes.metrics.nrt import NRTMetric


class SupportMetricCode(BaseCode):
    """A code in the Hamming metric or, if a family replaces the metric, in the NRT metric."""

    @per_backend
    def _measure(self) -> NRTMetric:
        """
        The metric on arrays.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C._measure.sphere_size(1)
            48
        """
        return NRTMetric(self._arrays, self._n)

    @property
    def _erasures(self) -> PositionErasures:
        """
        Erased positions.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C._erasures.space()
            Vector space of dimension 16 over Finite Field of size 2
        """
        return PositionErasures(self)

"""Sage's methods of linear codes that are wrong over some fields, or that need GAP for what the weights decide."""

from sage.coding.linear_code import LinearCode
from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_codes.algebra.presentations import absolute_degree, field_order
from sage_codes.common.arguments import integer
from sage_codes.common.types import SageCode, SageNumber, SagePolynomial
from sage_codes.linear.optional import OptionalMethods, needing_more_of_sage
from sage_codes.metrics.nrt import macwilliams_transform


def _moment(q: int, counts: list[Integer], i: int) -> Integer:
    """
    Return a binomial moment, from the weight distribution.

    EXAMPLES::

        sage: from sage_codes.linear.hamming_methods import _moment
        sage: _moment(2, [1, 0, 3, 0], 3)
        3
    """
    n = len(counts) - 1
    return sum(
        (counts[w] * Integer(n - w).binomial(i - w) for w in range(1, i + 1)), Integer(0)
    ) // (q - 1)


class HammingMethods(OptionalMethods):
    """A linear code in the Hamming metric, whose subclass finds the weights and the distance."""

    def _sages_(self) -> SageCode:
        """
        Return Sage's own code with these words.

        EXAMPLES::

            sage: type(GeneralizedReedMullerCode(GF(2), 1, 3)._sages_()).__name__
            'LinearCode_with_category'
        """
        return LinearCode(self.generator_matrix())

    def _by_sages_algorithm_(self, method: str, algorithm: str) -> SageNumber:
        """
        Call ``minimum_distance`` or ``weight_distribution`` of Sage's own code with these words.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 2)._by_sages_algorithm_("weight_distribution", "binary")
            [1, 0, 6, 0, 1]
        """
        with needing_more_of_sage(f"{method}({algorithm!r})"):
            return getattr(self._sages_(), method)(algorithm)

    def zeta_polynomial(self, name: str = "T") -> SagePolynomial:
        """
        Return Duursma's zeta polynomial, from the binomial moments.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.zeta_polynomial()
            4/7*T^3 + 30/91*T^2 + 8/91*T + 1/91
        """
        q, n, d = field_order(self.base_ring()), self.length(), self.minimum_distance()
        counts, ring = self.weight_distribution(), PolynomialRing(QQ, name)
        moments = [_moment(q, counts, i) / Integer(n).binomial(i) for i in range(d, n + 1)]
        moments += [(q ** (self.dimension() + i) - 1) / (q - 1) for i in (1, 2)]
        return (ring(moments) * ring([1, -1]) * ring([1, -q])).truncate(len(moments))

    def zeta_function(self, name: str = "T") -> SagePolynomial:
        """
        Return Duursma's zeta function. Sage's own takes the characteristic for `q`.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.zeta_function().denominator().monic()
            T^2 - 5/4*T + 1/4
        """
        T = PolynomialRing(QQ, name).gen()
        return self.zeta_polynomial(name) / ((1 - T) * (1 - field_order(self.base_ring()) * T))

    def chinen_polynomial(self) -> SagePolynomial:
        """
        Return Chinen's zeta polynomial, over a prime field.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.chinen_polynomial()
            Traceback (most recent call last):
            ...
            NotImplementedError: Sage's Chinen polynomial holds over prime fields only
        """
        if absolute_degree(self.base_ring()) > 1:
            raise NotImplementedError("Sage's Chinen polynomial holds over prime fields only")
        return super().chinen_polynomial()

    def support(self) -> list[int]:
        """
        Return the weights that occur. Sage's own counts the codewords modulo `p`.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.support()
            [0, 12, 16]
        """
        return [w for w, count in enumerate(self.weight_distribution()) if count]

    def characteristic_polynomial(self) -> SagePolynomial:
        r"""
        Return `q^{n-k} \prod (1 - x / w)`, over the weights `w > 0` of the dual.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(2), 1, 3).characteristic_polynomial()
            1/2*x^2 - 6*x + 16
        """
        q, x = field_order(self.base_ring()), PolynomialRing(QQ, "x").gen()
        counts = macwilliams_transform(q, self.weight_distribution())
        factors = [1 - x / w for w, count in enumerate(counts) if w and count]
        return q ** (self.length() - self.dimension()) * prod(factors, x.parent().one())

    def binomial_moment(self, i: int) -> Integer:
        """
        Return the number of pairs of a set of ``i`` positions and a line of the code within it.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.binomial_moment(13)
            80
        """
        i = integer("i", i, 0, self.length())
        return _moment(field_order(self.base_ring()), self.weight_distribution(), i)

    def is_permutation_equivalent(self, other: SageCode, algorithm: str | None = None) -> object:
        """
        Return whether a permutation takes this binary code to the other.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C.is_permutation_equivalent(C)
            Traceback (most recent call last):
            ...
            NotImplementedError: Sage's test of equivalence holds for binary codes only
        """
        if field_order(self.base_ring()) > 2:
            raise NotImplementedError("Sage's test of equivalence holds for binary codes only")
        return super().is_permutation_equivalent(other, algorithm)

"""Cyclic and constacyclic codes over commutative rings."""

import numpy as np
from sage.rings.polynomial.polynomial_element import Polynomial

from sage_codes.algebra.symbols import common_ring, symbol, symbols
from sage_codes.common.arguments import brief, integer, is_integer, sequence
from sage_codes.common.limits import require
from sage_codes.common.storage import stored
from sage_codes.common.types import Parameters, SageElement, SagePolynomial
from sage_codes.linear.ring import LinearRingCode, commutative_arithmetic
from sage_codes.spaces.rings import RingSpace


@stored
class CyclicRingCode(LinearRingCode):
    r"""
    The ideal of some polynomials modulo `X^n - \lambda`. A word holds the coefficients, from the constant one.

    The length may share factors with the characteristic, and the polynomials need not divide `X^n - \lambda`. For one monic
    divisor `g`, the message `m` encodes to `m g`.

    INPUT:

    - ``polynomials`` -- a polynomial over a ring that :class:`LinearRingCode` takes, or a list of them
    - ``length`` -- the integer `n`
    - ``shift`` -- the unit `\lambda`: 1 for a cyclic code, and -1 for a negacyclic one
    - ``metric`` -- ``"Hamming"``, ``"Lee"`` or ``"homogeneous"``

    EXAMPLES::

        sage: X = polygen(Zmod(4), "X")
        sage: C = CyclicRingCode(X^3 + 2*X^2 + X + 3, 7, metric="Lee"); C
        Cyclic code of length 7 and type (4, 0) in the Lee metric over Ring of integers modulo 4
        sage: C.encode(X + 1), C.extended_code().minimum_distance()
        ((3, 0, 3, 3, 1, 0, 0), 6)
        sage: CyclicRingCode([X^2 + 1, 2*X + 2], 4).type()
        (2, 1)
    """

    def __init__(
        self, polynomials: object, length: int, shift: SageElement = 1, metric: str = "Hamming"
    ):
        """
        Check the parameters, and span the shifts of the polynomials.

        EXAMPLES::

            sage: X = polygen(Zmod(4), "X"); CyclicRingCode(X + 1, 3, 2)
            Traceback (most recent call last):
            ...
            ValueError: shift must be a unit, not 2
        """
        given = (
            [polynomials]
            if isinstance(polynomials, Polynomial)
            else sequence("polynomials", polynomials)
        )
        proper = [f for f in given if not is_integer(f)]
        if not proper or not all(isinstance(f, Polynomial) for f in proper):
            raise TypeError(
                f"polynomials must be polynomials in one variable, not {brief(polynomials)}"
            )
        ring = common_ring("polynomials", [f.base_ring().one() for f in proper])
        A, n = commutative_arithmetic(ring), integer("length", length, 1)
        require("symbols", len(given) * n * n, "the generator matrix")
        self._shift = symbol("shift", ring, shift)
        factor = A.array([self._shift])
        if not all(
            R.field.nonzero(R.residue(x)).all()
            for R, x in zip(A.components, A.split(factor), strict=True)
        ):
            raise ValueError(f"shift must be a unit, not {self._shift}")
        coefficients = [
            symbols("polynomials", ring, [f] if is_integer(f) else f.list()) for f in given
        ]
        self._given = tuple(ring[proper[0].variable_name()](f) for f in coefficients)
        rows = []
        for f in coefficients:
            row = [ring.zero()] * n
            for i, c in enumerate(f):
                row[i % n] += c * self._shift ** (i // n)
            word = A.array(row)
            twice = np.concatenate([A.matmul(word[:, None], factor[None])[:, 0], word])
            rows += [twice[n - i : 2 * n - i] for i in range(n)]
        self._set_rows(RingSpace(ring, n, metric), np.stack(rows))

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: X = polygen(Zmod(4), "X"); C = CyclicRingCode(X + 1, 3, -1); loads(dumps(C)) == C
            True
        """
        return {
            "polynomials": self._given,
            "length": self._n,
            "shift": self._shift,
            "metric": self.metric(),
        }

    def _kind(self) -> str:
        """
        Name the kind of shift.

        EXAMPLES::

            sage: X = polygen(Zmod(4), "X"); CyclicRingCode(X + 1, 3, -1)  # indirect doctest
            Negacyclic code of length 3 and type (2, 0) in the Hamming metric over Ring of integers modulo 4
        """
        return (
            "Cyclic" if self._shift == 1 else "Negacyclic" if self._shift == -1 else "Constacyclic"
        )

    def polynomials(self) -> tuple[SagePolynomial, ...]:
        """
        Return the generators of the ideal, as they were given.

        EXAMPLES::

            sage: X = polygen(Zmod(4), "X"); CyclicRingCode([X + 1, 2], 3).polynomials()
            (X + 1, 2)
        """
        return self._given

    def shift(self) -> SageElement:
        r"""
        Return the unit `\lambda`.

        EXAMPLES::

            sage: X = polygen(Zmod(4), "X"); CyclicRingCode(X + 1, 3, -1).shift()
            3
        """
        return self._shift

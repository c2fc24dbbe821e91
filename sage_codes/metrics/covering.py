"""The covering radius in the Hamming metric, by a search over all syndromes."""

import numpy as np
from sage.rings.integer import Integer

from sage_codes.algebra.presentations import absolute_degree, integer_maps
from sage_codes.common.limits import require
from sage_codes.common.types import Array, SageMatrix


def _translation(p: int, digits: list[int]) -> Array:
    """
    Return the permutation of the numbers that adds these digits to theirs, modulo `p`.

    EXAMPLES::

        sage: from sage_codes.metrics.covering import _translation
        sage: _translation(2, [1, 0]).tolist()
        [2, 3, 0, 1]
    """
    numbers = np.zeros(1, np.intp)
    for digit in digits[::-1]:
        numbers = (np.roll(np.arange(p), -int(digit))[:, None] * len(numbers) + numbers).ravel()
    return numbers


def covering_radius(checks: SageMatrix) -> Integer:
    """
    Return the most columns of a parity-check matrix that a syndrome needs.

    EXAMPLES::

        sage: from sage_codes.metrics.covering import covering_radius
        sage: covering_radius(codes.GolayCode(GF(3), False).parity_check_matrix())
        2
    """
    field, (rows, n) = checks.base_ring(), checks.dimensions()
    p, m = int(field.characteristic()), int(absolute_degree(field))
    count, doublings = p ** (m * rows), (p - 1).bit_length()
    require("enumeration", count, "enumerating the dual code")
    require("operations", count * n * m * doublings, "the covering radius")
    to_integer, from_integer = integer_maps(field)
    # Every scalar is the sum of some of these.
    scalars = [from_integer(p**i * 2**j) for i in range(m) for j in range(doublings)]
    needed = np.full(count, rows, np.uint8)  # for each syndrome, of the columns so far
    needed[0] = 0
    for column in checks.columns():
        near = needed
        for c in scalars:
            digits = [d for x in column for d in Integer(to_integer(c * x)).digits(p, padto=m)]
            near = np.minimum(near, near[_translation(p, digits)])
        needed = np.minimum(needed, near + 1)
    return Integer(needed.max())

"""
List decoding by interpolation: the zeros that each decoder asks for, and what they cost

A zero of order `m` is `m (m + 1) / 2` linear conditions. A message is a root of `Q` if the orders along its
codeword add up to more than the weighted degree of `Q`.
"""

from collections.abc import Callable

import numpy as np

from sage_codes.common.types import Array
from sage_codes.engines.interfaces import CommutativeEngine, Zeros
from sage_codes.engines.list_parameters import ListParameters, first


def candidates(engine: CommutativeEngine, word: Array, parameters: ListParameters) -> Array:
    """
    Take one word (n,) to messages (any, k) that include all within the radius, after Guruswami and Sudan.

    EXAMPLES::

        sage: from sage_codes.engines.list_decoding import candidates
        sage: from sage_codes.engines.list_parameters import list_parameters
        sage: C = HyperderivativeReedSolomonCode(GF(3), 1, 2)
        sage: candidates(C._engine, C._read([0, 1, 2]), list_parameters(3, 2, 0)).tolist()
        [[0, 1]]
    """
    if parameters.is_unique:
        _, messages, ok = engine.decode(word[None])
        return messages[ok]
    values = word.reshape(-1, engine.s)
    zeros = Zeros(np.arange(len(values)), values, np.full(len(values), parameters.multiplicity))
    return engine.roots_through(zeros, parameters.list_size, parameters.bound)


def conditions(orders: Array) -> int:
    """
    Return the number of linear conditions that zeros of these orders make.

    EXAMPLES::

        sage: import numpy as np; from sage_codes.engines.list_decoding import conditions
        sage: conditions(np.array([2, 3, 2, 1, 1])), conditions(np.array([2^40])) == binomial(2^40 + 1, 2)
        (14, True)
    """
    exact = orders if orders.max(initial=0) < 2**16 else orders.astype(object)
    return int((exact * (exact + 1)).sum()) // 2


def least_degree(count: int, k: int) -> int:
    """
    Return the least `(1, k - 1)`-weighted degree that has more than ``count`` monomials, for `k > 1`.

    EXAMPLES::

        sage: from sage_codes.engines.list_decoding import least_degree
        sage: least_degree(14, 2), least_degree(15, 2)
        (4, 5)
    """

    def is_enough(degree: int) -> bool:
        size = degree // (k - 1)
        return (size + 1) * (2 * degree + 2 - size * (k - 1)) > 2 * count

    return first(is_enough, 0)


def work(cost: Callable[[int, int], int], k: int, left: int, list_size: int, bound: int) -> int:
    """
    Return the operations of interpolating with the conditions that re-encoding leaves, and of finding the roots.

    EXAMPLES::

        sage: from sage_codes.engines.dispatch import list_cost
        sage: from sage_codes.engines.list_decoding import work
        sage: work(list_cost(256, 2, False), 239, 200, 4, 1000)
        3187500
    """
    return cost(left, list_size) + cost(1, list_size) * (list_size + 1) * k * bound // 2

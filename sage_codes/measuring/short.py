"""The tables with which the kernel searches a small code in one call, in a metric that adds up the weights of the symbols."""

from math import log

import numpy as np

from sage_codes.alphabets.rings import RingArithmetic
from sage_codes.engines.arithmetic import to_digits
from sage_codes.engines.interfaces import PackedForm, ShortAlphabet, SymbolArithmetic
from sage_codes.metrics.symbolwise import SymbolWeight, hamming_weight


def short_alphabet(A: SymbolArithmetic, n: int, metric: SymbolWeight | None) -> ShortAlphabet:
    """
    Return the tables for the words of a length over a field or a commutative ring. Without a metric they weigh as in Hamming's.

    EXAMPLES::

        sage: from sage_codes.measuring.short import short_alphabet
        sage: V = CodeSpace(Zmod(4), 5, "Lee")._space_; tables = short_alphabet(V.arrays, V.n, V.metric)
        sage: tables.weights.tolist(), tables.leading
        ([0, 1, 2, 1], [1, 2])
    """
    N, numbers = A.characteristic, np.arange(A.order, dtype=np.uint64)
    symbols, m = A.from_numbers(numbers), round(log(A.order, N))
    products = A.numbers(A.matmul(symbols[[N**j for j in range(m)], None], symbols[None]))
    if metric is None:
        form = PackedForm("nested", to_digits(numbers, N, m).T, N, (n, m), [0])
        weights = A.nonzero(symbols)
    else:
        form, weights = metric.packed(symbols[None]), metric.symbol_weights(symbols)
    if not isinstance(A, RingArithmetic):
        return ShortAlphabet(form, products, weights, A.nonzero(symbols), [1])
    leading = np.array((metric or hamming_weight(A, n)).representatives(), np.uint64)
    return ShortAlphabet(
        form, products, weights, A.is_unit(symbols), A.numbers(A.from_integers(leading)).tolist()
    )

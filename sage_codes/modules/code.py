"""Linear codes over commutative rings, from any generator matrix."""

from functools import cached_property
from itertools import chain

import numpy as np
from sage.categories.sets_cat import Sets
from sage.combinat.permutation import Permutation
from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix

from sage_codes.algebra.symbols import common_ring, symbols
from sage_codes.alphabets.rings import RingArithmetic, ring_arithmetic
from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief, other_positions, sequence
from sage_codes.common.sage_bases import AbstractCode
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, Parameters, SageElement, SagePermutation, SageRing
from sage_codes.engines.dispatch import per_backend
from sage_codes.engines.rings.normal_forms import standard_form
from sage_codes.framework.code import BaseCode
from sage_codes.framework.span_operations import SpanOperations
from sage_codes.modules.weighing import WeighedCode, ring_metric


def commutative_arithmetic(ring: SageRing) -> RingArithmetic:
    """
    Return the arithmetic of an alphabet, or refuse one of matrices.

    EXAMPLES::

        sage: LinearRingCode(RingGRSCode([identity_matrix(Zmod(4), 2)], 1))  # indirect doctest
        Traceback (most recent call last):
        ...
        TypeError: the ring must be commutative, not Full MatrixSpace of 2 by 2 dense matrices over Ring of integers modulo 4
    """
    if isinstance(ring, MatrixSpace):
        raise TypeError(f"the ring must be commutative, not {ring}")
    return ring_arithmetic(ring)


def _read_rows(generator: object) -> tuple[SageRing, Array]:
    """
    Return the ring and the rows of a matrix, of a code's generators, or of nested lists.

    EXAMPLES::

        sage: LinearRingCode([[Zmod(9)(1), 4], [0, 3]]).type()  # indirect doctest
        (1, 1)
    """
    if isinstance(generator, AbstractCode) and hasattr(generator, "generator_matrix"):
        commutative_arithmetic(generator.ambient_space().base_ring())
        generator = generator.generator_matrix()
    given = generator.rows() if isinstance(generator, Matrix) else sequence("generator", generator)
    rows = [sequence("each row of generator", row) for row in given]
    if not rows or not rows[0]:
        raise ValueError(f"generator must have rows and columns, unlike {brief(generator)}")
    ring = common_ring("generator", list(chain(*rows)))
    A = commutative_arithmetic(ring)
    return ring, np.stack(
        [A.array(symbols("each row of generator", ring, row, len(rows[0]))) for row in rows]
    )


@stored
class LinearRingCode(WeighedCode):
    r"""
    The span of the rows of a matrix over a finite commutative ring. It need not be free.

    The ring is `\mathbb{Z}/N`, a :class:`GaloisRing`, or another commutative alphabet of :class:`RingGRSCode`. If some
    rows are a basis, the first such are the generators. Otherwise a least set of generators takes their place, and
    several messages encode to each word. The default decoder enumerates the code.

    INPUT:

    - ``generator`` -- a matrix, or a linear code over such a ring
    - ``metric`` -- ``"Hamming"``; ``"Lee"`` over `\mathbb{Z}/N`; or ``"homogeneous"`` over a chain ring

    EXAMPLES:

    The octacode, whose Gray image is the Nordstrom-Robinson code::

        sage: rows = [[3, 1, 2, 1, 0, 0, 0, 1], [0, 3, 1, 2, 1, 0, 0, 1], [0, 0, 3, 1, 2, 1, 0, 1], [0, 0, 0, 3, 1, 2, 1, 1]]
        sage: C = LinearRingCode(matrix(Zmod(4), rows), "Lee"); C
        Linear code of length 8 and type (4, 0) in the Lee metric over Ring of integers modulo 4
        sage: C.is_self_dual(), C.minimum_distance(), C.weight_distribution()[::2]
        (True, 6, [1, 0, 0, 112, 30, 112, 0, 0, 1])
        sage: c = C.random_element(); C.decode_to_code(C.error_channel(2)(c)) == c
        True
    """

    def __init__(self, generator: object, metric: str = "Hamming"):
        """
        Check the parameters.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [0, 4]))
            Traceback (most recent call last):
            ...
            ValueError: generator must not be zero: a code here has dimension at least 1
        """
        self._set_rows("generator", *_read_rows(generator), metric)

    def _set_rows(self, name: str, ring: SageRing, rows: Array, metric: str) -> None:
        """
        Keep the generators of the span of some rows, as numbers that every backend reads, and set up the parent.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [[2, 2], [1, 3]])).gens()  # indirect doctest
            ((1, 3),)
        """
        self._alphabet, A = ring, ring_arithmetic(ring)
        ring_metric(metric, A, rows.shape[1])
        if not A.nonzero(rows).any():
            raise ValueError(f"{name} must not be zero: a code here has dimension at least 1")
        self._numbers = A.numbers(Span(A, rows).generators)
        self._k = len(self._numbers)
        BaseCode.__init__(self, ring, rows.shape[1], "NearestNeighbor", metric, Sets().Finite())

    @per_backend
    def _arrays(self) -> RingArithmetic:
        """
        The arithmetic of the ring.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C._arrays.order
            4
        """
        return ring_arithmetic(self._alphabet)

    @per_backend
    def _span(self) -> Span:
        """
        The words on arrays.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C._span.orders
            [4, 2, 2]
        """
        return Span(self._arrays, self._arrays.from_numbers(self._numbers))

    @cached_property
    def _rows(self) -> tuple[tuple[SageElement, ...], ...]:
        """
        The generators as they are stored.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 2]))._rows
            ((1, 2),)
        """
        return tuple(tuple(self._arrays.elements(row)) for row in self._generators)

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); loads(dumps(C)) == C != LinearRingCode(C)
            True
        """
        return {"generator": self._rows, "metric": self.metric()}

    def _kind(self) -> str:
        """
        Name the kind of code.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C._kind()
            'Linear'
        """
        return "Linear"

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(12), [2, 4]), "Lee")
            Linear code of length 2 and size 2 * 3 in the Lee metric over Ring of integers modulo 12
        """
        if self._arrays.entries.depth:
            size = f"type ({', '.join(map(str, self.type()))})"
        else:
            size = f"size {self.cardinality().factor()}"
        return f"{self._kind()} code of length {self._n} and {size} in the {self.metric()} metric over {self._alphabet}"

    def _spanning(self, words: Array) -> "LinearRingCode":
        """
        Return the code of these words, in this one's metric.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C._spanning(C._generators[1:]).type()
            (0, 2)
        """
        code = LinearRingCode.__new__(LinearRingCode)
        code._set_rows("generator", self._alphabet, words, self.metric())
        return code

    def _subcode(self, messages: Array) -> SpanOperations:
        """
        Return the span of the codewords.

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.subcode([[2, 0, 1]]).gens()  # indirect doctest
            ((2, 2, 0, 0),)
        """
        return self._code_of("subcode", self._encode(messages))

    def components(self) -> list["LinearRingCode"]:
        """
        Return the code modulo each prime power that divides the characteristic, where it is not zero.

        EXAMPLES::

            sage: [part.type() for part in LinearRingCode(matrix(Zmod(12), [2, 4])).components()]
            [(0, 1), (1,)]
        """
        if self._arrays.entries.depth:
            return [self]
        matrices = (
            self.generator_matrix().change_ring(part.ring) for part in self._arrays.components
        )
        return [LinearRingCode(G, self.metric()) for G in matrices if G]

    def permuted_code(self, p: SagePermutation) -> "LinearRingCode":
        """
        Return the code whose positions are permuted by ``p``, as Sage's ``permute_columns`` does.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 2, 3])).permuted_code(Permutation([2, 3, 1])).gens()
            ((2, 3, 1),)
        """
        positions = matrix(ZZ, [range(self._n)])
        positions.permute_columns(p)
        return self._spanning(self._generators[:, list(map(int, positions.list()))])

    def standard_form(
        self, return_permutation: bool = True
    ) -> "LinearRingCode | tuple[LinearRingCode, SagePermutation]":
        """
        Return the code with permuted positions whose generator matrix is in standard form, and that permutation.

        The matrix is triangular, with `k_i` entries `p^i` on its diagonal, and `p^i` divides their rows. The ring must be a
        chain ring. ``permuted_code`` of the permutation has the same words.

        INPUT:

        - ``return_permutation`` -- whether to return the pair, or the code alone

        EXAMPLES::

            sage: S, p = LinearRingCode(matrix(Zmod(4), [[2, 1, 3], [2, 0, 2]])).standard_form(); S.generator_matrix(), p
            (
            [1 0 1]
            [0 2 2], [2, 1, 3]
            )
        """
        rows, order = standard_form(
            self._chain_ring("the standard form"), self._generators[:, :, 0, 0]
        )
        code = self._spanning(self._arrays.scalars(rows))
        return (code, Permutation([i + 1 for i in order])) if return_permutation else code

    def punctured(self, L: object) -> SpanOperations:
        """
        Return the code without some positions.

        INPUT:

        - ``L`` -- a position, or a list or set of them, counted from 0

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.punctured([3]).type()
            (1, 2)
        """
        return self._code_of("punctured code", self._generators[:, other_positions(L, self._n)])

    def shortened(self, L: object) -> SpanOperations:
        """
        Return the codewords that are 0 at some positions, without those.

        INPUT:

        - ``L`` -- a position, or a list or set of them, counted from 0

        EXAMPLES::

            sage: C = LinearRingCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2]]), "Lee"); C.shortened([0]).type()
            (0, 2)
        """
        checks = self._checks[:, other_positions(L, self._n)]
        rows = Span(self._arrays, checks).orthogonal() if checks.shape[1] else checks
        return self._code_of("shortened code", rows)

    def extended_code(self) -> "LinearRingCode":
        """
        Return the code with one more symbol, which makes the sum of each word zero.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [1, 2, 2])).extended_code().gens()
            ((1, 2, 2, 3),)
        """
        A, G = self._arrays, self._generators
        sums = A.matmul(G, A.from_integers(np.ones((self._n, 1), np.uint64)))
        return self._spanning(np.concatenate([G, A.sub(A.zeros((1, 1)), sums)], axis=1))

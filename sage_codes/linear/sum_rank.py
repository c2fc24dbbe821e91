"""
Linear codes in the sum-rank metric

A word is a run of blocks over a field `K`. A block weighs the dimension of the span of its symbols
over a subfield `F`: the fixed field of an Ore ring.
"""

from collections.abc import Callable

import numpy as np
from sage.rings.integer import Integer

from sage_codes.algebra.ore import OreEvaluation
from sage_codes.algebra.presentations import absolute_degree, field_order
from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief, integer, other_positions, sequence
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, Parameters, SageField, SageMatrix, SageNumber, SageRing
from sage_codes.engines.dispatch import per_backend, skew_arithmetic
from sage_codes.engines.skew_arithmetic import SkewArithmetic
from sage_codes.linear.block_erasures import BlockwiseErasures
from sage_codes.linear.code import BaseLinearCode
from sage_codes.linear.generator import CheckMatrixCode, GeneratorMatrixCode
from sage_codes.linear.rows import Rows, read_matrix
from sage_codes.linear.subfield_words import SubfieldWords
from sage_codes.metrics.sum_rank import SumRankMetric


class BaseSumRankCode(BaseLinearCode, SubfieldWords):
    """A linear code in the sum-rank metric."""

    @property
    def _erasures(self) -> BlockwiseErasures:
        """
        The rows and the columns of each block.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._erasures.counts([1, 0])
            (1, 0)
        """
        return BlockwiseErasures(self)

    def _spanned_by(
        self, generator: SageMatrix, lengths: list[int] | None = None
    ) -> "BaseSumRankCode":
        """
        Return the code with this generator matrix, in this one's metric or with other blocks.

        EXAMPLES::

            sage: K.<z> = GF(16); ring = OrePolynomialRing(K, K.frobenius_endomorphism(2), "X")
            sage: ReedSolomonGabidulinCode(ring, [1], [[1, z]], 2)._spanned_by(matrix([[1, z]]))
            [2, 1] linear sum-rank code with 1 block(s) over GF(16)/GF(4)
        """
        if not self.is_finite():
            return InfiniteSumRankCode(generator, self._evaluation._ring, lengths or self._lengths)
        return LinearSumRankCode(generator, self._subfield, lengths or self._lengths)

    @per_backend
    def _skew(self) -> SkewArithmetic:
        """
        The operations that depend on the twist.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._skew.A.name
            'generic'
        """
        return skew_arithmetic(self._evaluation)

    @per_backend
    def _measure(self) -> SumRankMetric:
        """
        The metric on arrays.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._measure.A.field.characteristic()
            3
        """
        return SumRankMetric(self._skew, self._lengths)

    def _bound(self, distance: int | None, radius: Callable[[int], int]) -> SageNumber:
        """
        Return the size of the ambient space over that of a ball, whose radius is a function.

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C._bound(1, lambda d: d - 1) == 16^6
            True
        """
        ball = sum(self._measure.sphere_sizes(radius(self._read_distance(distance))))
        return field_order(self._alphabet) ** self._n / ball

    def sphere_packing_bound(self, distance: int | None = None) -> Integer:
        """
        Return the sphere-packing bound on the size of a code in this space.

        INPUT:

        - ``distance`` -- the minimum distance of such a code; by default this one's

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C.sphere_packing_bound()
            951
        """
        return self._bound(distance, lambda d: (d - 1) // 2).floor()

    def gilbert_varshamov_bound(self, distance: int | None = None) -> Integer:
        """
        Return the size that some code in this space reaches, by Gilbert's argument.

        INPUT:

        - ``distance`` -- the minimum distance of such a code; by default this one's

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(16, "z"), GF(4, "b"), [2, 2, 2], 2)
            sage: C.gilbert_varshamov_bound()
            5
        """
        return self._bound(distance, lambda d: d - 1).ceil()

    def _kept_blocks(self, L: object) -> list[list[int]]:
        """
        Return the positions of each block that are not among some. A block that loses all is left out.

        EXAMPLES::

            sage: C = LinearSumRankCode(matrix(K := GF(4, "z"), [[1, 0, K.gen(), 1], [0, 1, 1, K.gen()]]), GF(2), [3, 1]); C._kept_blocks([1, 3])
            [[0, 2]]
        """
        if not (kept := set(other_positions(L, self._n))):
            raise ValueError(f"one of the {self._n} positions must be left")
        blocks = ([i for i in range(part.start, part.stop) if i in kept] for part in self._slices)
        return list(filter(None, blocks))

    def _cut(self, name: str, words: Array, blocks: list[list[int]]) -> "BaseSumRankCode":
        """
        Return the span of some words on these blocks, unless that is zero.

        EXAMPLES::

            sage: C = LinearSumRankCode(matrix(K := GF(4, "z"), [[1, 0, K.gen(), 1], [0, 1, 1, K.gen()]]), GF(2), [3, 1]); C.shortened([0, 1])  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: the shortened code is the zero code, and a code here has dimension at least 1
        """
        if not self._arrays.nonzero(rows := words[:, np.concatenate(blocks)]).any():
            raise ValueError(
                f"the {name} is the zero code, and a code here has dimension at least 1"
            )
        return self._spanned_by(self._arrays.matrix(rows), list(map(len, blocks)))

    def punctured(self, L: object) -> "BaseSumRankCode":
        """
        Return the code without some positions. Their blocks get shorter, or vanish.

        INPUT:

        - ``L`` -- a position of the flat word, or a list or set of them, counted from 0

        EXAMPLES::

            sage: C = LinearSumRankCode(matrix(K := GF(4, "z"), [[1, 0, K.gen(), 1], [0, 1, 1, K.gen()]]), GF(2), [3, 1]); C.punctured([0]).block_lengths()
            (2, 1)
        """
        return self._cut("punctured code", self._generators, self._kept_blocks(L))

    def shortened(self, L: object) -> "BaseSumRankCode":
        """
        Return the codewords that are 0 at some positions, without those.

        INPUT:

        - ``L`` -- as for :meth:`punctured`

        EXAMPLES::

            sage: C = LinearSumRankCode(matrix(K := GF(4, "z"), [[1, 0, K.gen(), 1], [0, 1, 1, K.gen()]]), GF(2), [3, 1]); C.shortened([0]).gens()
            ((1, 1, z),)
        """
        A, G, blocks = self._arrays, self._generators, self._kept_blocks(L)
        messages = Span(A, np.delete(G, np.concatenate(blocks), axis=1).T).orthogonal()
        return self._cut("shortened code", A.matmul(messages, G), blocks)

    def frobenius_sum(self, i: int) -> "BaseSumRankCode":
        r"""
        Return `C + C^q + \ldots + C^{q^i}`, where a power acts on each symbol, and the subfield has `q` elements.

        Its dimension is `\min(n, k + i)` for a Gabidulin code, and usually `\min(n, k (i + 1))` for a random one.

        EXAMPLES::

            sage: C = LinearizedReedSolomonCode(GF(2^8), GF(2), [8], 3); [C.frobenius_sum(i).dimension() for i in (0, 1, 2, 9)]
            [3, 4, 5, 8]
        """
        A, power, i = self._arrays, int(absolute_degree(self._subfield)), integer("i", i)
        basis = new = self._generators
        for _ in range(i):
            longer = Span(A, np.vstack([basis, A.frobenius(new, power)])).generators
            basis, new = longer, longer[len(basis) :]
            if not len(new):
                break
        return self._spanned_by(A.matrix(basis))


class _AnySumRankCode(GeneratorMatrixCode, BaseSumRankCode):
    """The span of the rows of a matrix. A block may be longer than the degree of `K` over `F`."""

    def _set_blocks(self, rows: Rows, block_lengths: object) -> None:
        """
        Check the lengths, and set up the parent.

        EXAMPLES::

            sage: LinearSumRankCode(matrix(GF(4, "z"), [1, 1]), GF(2), [1, 2])  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: block_lengths must add up to the 2 columns of generator, but [1, 2] add up to 3
        """
        self._lengths = [
            integer("a block length", x, 1) for x in sequence("block_lengths", block_lengths)
        ]
        if sum(self._lengths) != rows.length:
            raise ValueError(
                f"block_lengths must add up to the {rows.length} columns of generator, but "
                f"{brief(self._lengths)} add up to {sum(self._lengths)}"
            )
        self._set_rows(rows, "sum-rank")

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C
            [3, 1] linear sum-rank code with 2 block(s) over GF(4)/GF(2)
        """
        K = self._alphabet
        field = f"GF({field_order(K)})/GF({field_order(self._subfield)})" if self.is_finite() else K
        return f"[{self._n}, {self._k}] linear sum-rank code with {len(self._lengths)} block(s) over {field}"


@stored
class LinearSumRankCode(_AnySumRankCode, CheckMatrixCode):
    """
    The span of the rows of a matrix, in the sum-rank metric.

    A word is a run of blocks. A block weighs the dimension of the span of its symbols over the
    subfield. One block gives the rank metric, and blocks of length 1 give the Hamming metric. The
    default decoder enumerates the code.

    INPUT:

    - ``generator`` -- a matrix over a finite field, or a linear code; a row that depends on the
      earlier ones is dropped
    - ``subfield`` -- a subfield of that field
    - ``block_lengths`` -- positive integers that add up to the number of columns

    EXAMPLES::

        sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
        sage: C.minimum_distance(), C.is_optimal()
        (3, True)
        sage: C.decode_to_code([z, z + 1, 1])
        (z, z + 1, z)
    """

    def __init__(self, generator: object, subfield: SageField, block_lengths: object):
        """
        Check the parameters.

        EXAMPLES::

            sage: LinearSumRankCode(matrix(ZZ, [1, 1]), GF(2), [2])
            Traceback (most recent call last):
            ...
            TypeError: generator must hold elements of a finite field or ring, such as vector(GF(7), [1, 2, 3]), not [1, 1]
        """
        rows = read_matrix("generator", generator)
        self._set_subfield(rows.field, subfield)
        self._set_blocks(rows, block_lengths)

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: K.<z> = GF(4); C = LinearSumRankCode(matrix([[1, z, 1]]), GF(2), [2, 1])
            sage: C._parameters()["block_lengths"]
            (2, 1)
        """
        return {
            "generator": self._rows,
            "subfield": self._subfield,
            "block_lengths": tuple(self._lengths),
        }


@stored
class InfiniteSumRankCode(_AnySumRankCode):
    """The span of the rows of a matrix over an infinite field, in the metric of an Ore ring."""

    def __init__(self, generator: object, ore_ring: SageRing, block_lengths: object):
        """
        Take the ring in place of the subfield.

        EXAMPLES::

            sage: ReedSolomonGabidulinCode(QQ["X"], [0, 1], [[1], [1]], 2).subcode([1])  # indirect doctest
            [2, 1] linear sum-rank code with 2 block(s) over Rational Field
        """
        self._evaluation = OreEvaluation(ore_ring)
        self._set_blocks(read_matrix("generator", generator, ore_ring.base_ring()), block_lengths)

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: ReedSolomonGabidulinCode(QQ["X"], [0, 1], [[1], [1]], 2).subcode([1])._parameters()["generator"]
            ((1, 1),)
        """
        return {
            "generator": self._rows,
            "ore_ring": self._evaluation._ring,
            "block_lengths": tuple(self._lengths),
        }

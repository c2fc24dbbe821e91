"""The symbols of a finite field as rows over a subfield, so that a word becomes a matrix of any shape."""

from sage_codes.algebra.fields import Basis
from sage_codes.common.types import Array
from sage_codes.engines.linear_map import LinearMap, Subfield


class Expansion(Subfield):
    """The coordinates in one basis of `m` elements, on arrays."""

    def __init__(self, basis: Basis):
        """
        Tabulate the coordinates.

        EXAMPLES::

            sage: C = LinearSumRankCode(matrix(K := GF(8, "z"), [1, K.gen()^2 + 1]), GF(2), [2]); X = C._expansion
            sage: X.degree
            3
        """
        super().__init__(basis.embedding)
        self.degree, self._basis = len(basis.elements), self.big.array(basis.elements)[:, None]
        self._rows = LinearMap(self.big.field, self.small.field, basis.coordinates)

    def rows(self, symbols: Array) -> Array:
        """
        Take symbols of any shape (...) to their coordinates (..., m).

        EXAMPLES::

            sage: C = LinearSumRankCode(matrix(K := GF(8, "z"), [1, K.gen()^2 + 1]), GF(2), [2]); X = C._expansion
            sage: X.small.matrix(X.rows(C._generators[0]))
            [1 0 0]
            [1 0 1]
        """
        return self._rows(symbols)

    def symbols(self, rows: Array) -> Array:
        """
        Undo :meth:`rows`.

        EXAMPLES::

            sage: C = LinearSumRankCode(matrix(K := GF(8, "z"), [1, K.gen()^2 + 1]), GF(2), [2]); X = C._expansion
            sage: X.big.elements(X.symbols(X.small.identity(3)))
            [1, z, z^2]
        """
        return self.big.matmul(self.up(rows), self._basis)[..., 0]

"""Spaces of matrices in the rank metric, and of tuples of matrices in the sum-rank metric."""

from functools import cached_property
from itertools import chain
from typing import cast

import numpy as np
from sage.categories.sets_cat import Sets
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from sage_codes.algebra.fields import Basis
from sage_codes.algebra.presentations import absolute_degree, field_order, finite_field
from sage_codes.algebra.symbols import common_ring
from sage_codes.alphabets.expansion import Expansion, expansion
from sage_codes.alphabets.span import Span
from sage_codes.common.arguments import brief, is_sequence, other_positions, sequence
from sage_codes.common.limits import require
from sage_codes.common.storage import stored
from sage_codes.common.types import Array, Parameters, SageField, SageMatrix, SageNumber, SageVector
from sage_codes.engines.dispatch import arithmetic, per_backend
from sage_codes.framework.code import BaseCode
from sage_codes.framework.span_operations import SpanOperations
from sage_codes.linear.idealisers import left_idealiser
from sage_codes.linear.matrix_words import MatrixEntries, Shapes, read_entries
from sage_codes.linear.rows import Rows
from sage_codes.linear.singleton import SingletonBound
from sage_codes.measuring.words import VectorSpace


def _blocks(generator: object) -> list[SageMatrix]:
    """
    Return the matrices of one generator. Each is a matrix, or the list of its rows.

    EXAMPLES::

        sage: from sage_codes.linear.matrix_code import _blocks
        sage: _blocks([[1, 2]]), _blocks([[[1, 2]], matrix([3])])
        ([[[1, 2]]], [[[1, 2]], [3]])
    """
    if isinstance(generator, Matrix):
        return [generator]
    parts = sequence("each generator", generator)
    if not parts or not all(isinstance(x, Matrix) or is_sequence(x) and len(x) for x in parts):
        raise TypeError(
            f"generators must hold matrices or tuples of matrices, not {brief(generator)}"
        )
    return parts if isinstance(parts[0], Matrix) or is_sequence(parts[0][0]) else [parts]


@stored
class MatrixCode(MatrixEntries, SpanOperations, SingletonBound):
    """
    The span of some matrices over a finite field, in the rank metric; or of tuples of them, in the sum-rank metric.

    A word is the flat vector of the entries, row by row. Every method also takes its matrix or its tuple. The default decoder
    enumerates the code.

    INPUT:

    - ``generators`` -- matrices of one shape, or tuples of matrices with one shape at each place; a generator that
      depends on the earlier ones is dropped
    - ``subfield`` -- the scalars of the span; by default the field of the matrices. Ranks are always taken over that field

    EXAMPLES::

        sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M
        Code of dimension 2 in the 2 x 3 matrices over GF(2)
        sage: M.rank_distribution(), M.dual_code().rank_distribution(), M.singleton_bound()
        ([1, 0, 3], [1, 3, 12], 8)
        sage: M.matrix_form_of_vector(M.encode([1, 1]))
        [1 1 0]
        [0 1 1]
    """

    def __init__(self, generators: object, subfield: SageField = None):
        """
        Check the parameters.

        EXAMPLES::

            sage: MatrixCode([identity_matrix(GF(2), 2), identity_matrix(GF(2), 3)])
            Traceback (most recent call last):
            ...
            ValueError: each generator must have shape (2, 2), not (3, 3)
        """
        if not (given := list(map(_blocks, sequence("generators", generators)))):
            raise ValueError("generators must not be empty: a code here has dimension at least 1")
        shapes = [
            x.dimensions() if isinstance(x, Matrix) else (len(x), len(x[0])) for x in given[0]
        ]
        if not all(chain(*shapes)):
            raise ValueError(f"generators must have rows and columns, unlike {brief(given[0])}")
        entries = (
            [x.base_ring().one()] if isinstance(x, Matrix) else chain(*x) for x in chain(*given)
        )
        field = finite_field(
            "the ring of generators", common_ring("generators", list(chain(*entries)))
        )
        A, rows = arithmetic(field), []
        for blocks in given:
            pairs = zip(sequence("each generator", blocks, len(shapes)), shapes, strict=True)
            rows.append(
                np.hstack([read_entries("each generator", A, *pair).ravel() for pair in pairs])
            )
        self._set_space(
            field, field if subfield is None else finite_field("subfield", subfield), shapes
        )
        self._set_words(np.stack(rows))

    def _set_space(
        self, field: SageField, scalars: SageField, shapes: Shapes, decoder: str = "NearestNeighbor"
    ) -> None:
        """
        Set up the parent.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.metric(), M.length()  # indirect doctest
            ('rank', 6)
        """
        self._alphabet, self._shapes = field, [(int(m), int(n)) for m, n in shapes]
        scalars = field if field_order(scalars) == field_order(field) else scalars
        length, metric = (
            sum(m * n for m, n in self._shapes),
            "rank" if len(shapes) == 1 else "sum-rank",
        )
        BaseCode.__init__(self, scalars, length, decoder, metric, Sets().Finite())

    def _set_words(self, words: Array) -> None:
        """
        Keep the words that are independent of the earlier ones.

        EXAMPLES::

            sage: MatrixCode([matrix(GF(3), [1, 2]), matrix(GF(3), [2, 1])]).dimension()  # indirect doctest
            1
        """
        if not len(basis := Span(self._arrays, words, self._scalar_expansion).generators):
            raise ValueError(
                "generators must not all be zero: a code here has dimension at least 1"
            )
        self._given, self._k = Rows(self._alphabet, basis), len(basis)

    def _spanning(self, words: Array, shapes: Shapes | None = None) -> "MatrixCode":
        """
        Return the span of some words over the same scalars: by default, of the same shapes.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._spanning(M._generators[:1], [(1, 6)])
            Code of dimension 1 in the 1 x 6 matrices over GF(2)
        """
        code = MatrixCode.__new__(MatrixCode)
        code._set_space(self._alphabet, self.base_ring(), shapes or self._shapes)
        code._set_words(words)
        return code

    @property
    def _scalar_expansion(self) -> Expansion | None:
        """
        The entries over the scalars, if those are a subfield.

        EXAMPLES::

            sage: MatrixCode([matrix(GF(8), [1])], GF(2))._scalar_expansion.degree
            3
        """
        return (
            None
            if self.base_ring() is self._alphabet
            else expansion(self.base_ring(), self._alphabet)
        )

    def _basis_words(self) -> Array:
        """
        Return the basis on the backend in use.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._basis_words().tolist()
            [[1, 0, 0, 0, 1, 0], [0, 1, 0, 0, 0, 1]]
        """
        return self._given.array()

    @per_backend
    def _span(self) -> Span:
        """
        The words on arrays.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._span.orders
            [2, 2]
        """
        return Span(self._arrays, self._basis_words(), self._scalar_expansion, is_basis=True)

    @cached_property
    def _stored_generators(self) -> tuple[object, ...]:
        """
        The rows of each matrix of each word of the basis.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._stored_generators[0]
            (((1, 0, 0), (0, 1, 0)),)
        """
        A, blocks = self._arrays, self._measure.blocks
        return tuple(
            tuple(tuple(tuple(A.elements(row)) for row in word[block]) for block in blocks)
            for word in self._generators
        )

    def _parameters(self) -> Parameters:
        """
        Return the constructor's arguments.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); loads(dumps(M)) == M
            True
        """
        return {"generators": self._stored_generators, "subfield": self.base_ring()}

    def _repr_(self) -> str:
        """
        Describe the code.

        EXAMPLES::

            sage: MatrixCode([(matrix(GF(4), [1, 1]), matrix(GF(4), [1]))], GF(2))
            Code of dimension 1 over GF(2) in the tuples of 1 x 2, 1 x 1 matrices over GF(4)
        """
        scalars = f" over GF({field_order(self.base_ring())})" * (
            self.base_ring() is not self._alphabet
        )
        shapes = "tuples of " * (len(self._shapes) > 1) + ", ".join(
            f"{m} x {n}" for m, n in self._shapes
        )
        return f"Code of dimension {self._k}{scalars} in the {shapes} matrices over GF({field_order(self._alphabet)})"

    def _subcode(self, messages: Array) -> "MatrixCode":
        """
        Return the span of the codewords.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.subcode([[1, 1]]).gens()  # indirect doctest
            ((1, 1, 0, 0, 1, 1),)
        """
        return self._spanning(self._encode(messages))

    @per_backend
    def _checks(self) -> Array:
        """
        The rows of the parity-check matrix, which needs a code that is linear over the field of its matrices.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.parity_check_matrix().dimensions()  # indirect doctest
            (4, 6)
        """
        if self._scalar_expansion:
            raise ValueError(
                f"this code is linear over {self.base_ring()} only, so it has no parity-check matrix; see dual_code()"
            )
        return super()._checks

    def _dual_words(self) -> Array:
        """
        Return a basis of the dual. Over a subfield, the trace pairs coordinates in a basis with those in the dual basis.

        EXAMPLES::

            sage: K.<w> = GF(4); MatrixCode([matrix([w])], GF(2)).dual_code().gens()  # indirect doctest
            ((w + 1),)
        """
        if not (X := self._scalar_expansion):
            return self._checks
        require("symbols", self._n**2 * X.degree, "the dual")
        dual = expansion(self.base_ring(), self._alphabet, Basis(X._embedding).dual())
        return dual.symbols(X.rows(self._span.orthogonal()))

    def dual_code(self) -> "MatrixCode":
        r"""
        Return the dual under `\mathrm{Tr}(X Y^T)`, summed over the matrices of a tuple, and traced down to the scalars.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.dual_code()
            Code of dimension 4 in the 2 x 3 matrices over GF(2)
        """
        self._require_words("dual", words := self._dual_words())
        return self._spanning(words)

    def is_self_orthogonal(self) -> bool:
        """
        Return whether the code lies in its dual.

        EXAMPLES::

            sage: [MatrixCode([identity_matrix(GF(q), 2)]).is_self_orthogonal() for q in (2, 3)]
            [True, False]
        """
        return 2 * self.rate() <= 1 and self.is_subcode(self.dual_code())

    def base_field(self) -> SageField:
        """
        Return the scalars.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.base_field()
            Finite Field of size 2
        """
        return self.base_ring()

    def basis(self) -> list[SageVector]:
        """
        Return a basis, as flat words.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.basis()
            [(1, 0, 0, 0, 1, 0), (0, 1, 0, 0, 0, 1)]
        """
        return list(self.gens())

    def rate(self) -> SageNumber:
        """
        Return the dimension over that of the space of all matrices.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.rate()
            1/3
        """
        return (
            self.dimension()
            * absolute_degree(self.base_ring())
            / (self._n * absolute_degree(self._alphabet))
        )

    def rank_distribution(
        self, *, executor: object = None, progress: bool | None = None
    ) -> list[Integer]:
        """
        Return the number of codewords of each rank, up to the largest that a word can have.

        It enumerates the code or, if that is smaller, the dual, and applies Delsarte's MacWilliams identity.

        INPUT:

        - ``executor``, ``progress`` -- as for ``weight_distribution``

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.rank_distribution()
            [1, 0, 3]
        """
        return self.weight_distribution(executor=executor, progress=progress)

    def weight_distribution(
        self, *, executor: object = None, progress: bool | None = None
    ) -> list[Integer]:
        """
        Return the same as :meth:`rank_distribution`.

        INPUT:

        - ``executor`` -- a ``concurrent.futures`` executor or a Dask client, for an enumeration
        - ``progress`` -- whether that shows a bar; by default in terminals and notebooks

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.weight_distribution()
            [1, 0, 3]
        """
        return super().weight_distribution(executor=executor, progress=progress)[
            : self._measure.largest + 1
        ]

    def matrix_code(self) -> "MatrixCode":
        """
        Return this code.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.matrix_code() is M
            True
        """
        return self

    def _on(self, blocks: list[Array], words: Array, name: str) -> "MatrixCode":
        """
        Return the span of some words, with their entries at these places as its matrices.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._on([M._measure.blocks[0][:1]], M._generators, "first row").gens()
            ((1, 0, 0), (0, 1, 0))
        """
        blocks = [block for block in blocks if block.size]
        entries = words[
            :, np.concatenate([block.ravel() for block in blocks] or [np.zeros(0, int)])
        ]
        self._require_words(name, entries)
        return self._spanning(entries, [(len(block), block.shape[1]) for block in blocks])

    def transposed(self) -> "MatrixCode":
        """
        Return the code of the transposed matrices.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.transposed()
            Code of dimension 2 in the 3 x 2 matrices over GF(2)
        """
        return self._on([block.T for block in self._measure.blocks], self._generators, "transpose")

    def _other_columns(self, L: object) -> list[Array]:
        """
        Return the places of each matrix without some columns, which are counted through all matrices.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M._other_columns([1])[0].tolist()
            [[0, 2], [3, 5]]
        """
        widths = [n for _, n in self._shapes]
        kept = np.isin(range(sum(widths)), other_positions(L, sum(widths)))
        parts = np.split(kept, np.cumsum(widths[:-1], dtype=int))
        return [block[:, part] for block, part in zip(self._measure.blocks, parts, strict=True)]

    def punctured(self, L: object) -> "MatrixCode":
        """
        Return the code without some columns of its matrices. For rows, transpose it first.

        INPUT:

        - ``L`` -- a column, or a list or set of them, counted from 0 through all matrices of a tuple

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.punctured([2])
            Code of dimension 2 in the 2 x 2 matrices over GF(2)
        """
        return self._on(self._other_columns(L), self._generators, "punctured code")

    def shortened(self, L: object) -> "MatrixCode":
        """
        Return the codewords that are 0 in some columns, without those.

        INPUT:

        - ``L`` -- as for :meth:`punctured`

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.shortened([2]).gens()
            ((1, 0, 0, 1),)
        """
        blocks, V, span = self._other_columns(L), cast(VectorSpace, self._words), self._span
        removed = np.delete(
            self._generators, np.concatenate([block.ravel() for block in blocks]), axis=1
        )
        messages = Span(V.scalars, V.rows(removed).T).orthogonal()
        return self._on(blocks, span.combine(messages), "shortened code")

    def left_idealiser(self) -> "MatrixCode":
        """
        Return the algebra of the matrices `A` for which `A X` lies in the code whenever `X` does.

        For tuples, `A` is a tuple that multiplies place by place.

        EXAMPLES::

            sage: M = LinearizedReedSolomonCode(GF(81), GF(3), [4], 2).matrix_code(); M.left_idealiser()
            Code of dimension 4 in the 4 x 4 matrices over GF(3)
        """
        if 1 < 2 * self.rate() < 2:  # the dual has fewer words to multiply
            return self.dual_code().left_idealiser().transposed()
        return self._spanning(
            left_idealiser(cast(VectorSpace, self._words), self._measure.blocks),
            [(m, m) for m, _ in self._shapes],
        )

    def right_idealiser(self) -> "MatrixCode":
        """
        Return the algebra of the matrices `B` for which `X B` lies in the code whenever `X` does.

        EXAMPLES::

            sage: M = MatrixCode([matrix(GF(2), [[1, 0, 0], [0, 1, 0]]), matrix(GF(2), [[0, 1, 0], [0, 0, 1]])]); M.right_idealiser()
            Code of dimension 1 in the 3 x 3 matrices over GF(2)
        """
        return self.transposed().left_idealiser().transposed()

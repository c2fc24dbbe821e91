r"""
The alphabets of ring GRS codes

They are the commutative rings of ``entries.py``, and the square matrices over any of those. In an array
a symbol is a square matrix, perhaps of size 1.
"""

from collections.abc import Callable
from functools import cached_property
from hashlib import shake_128
from itertools import chain, count

import numpy as np
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer

from sage_codes.algebra.fields import dense_matrix
from sage_codes.algebra.presentations import standard_field
from sage_codes.common.arguments import integer
from sage_codes.common.limits import require
from sage_codes.common.types import Array, SageElement, SageMatrix, SageRing, Shape
from sage_codes.engines.arithmetic import (
    any_along,
    join_digits,
    objects,
    random_integers,
    to_digits,
)
from sage_codes.engines.dispatch import arithmetic
from sage_codes.engines.rings.chain_rings import ChainRing, negative
from sage_codes.engines.rings.code import matrix_powers
from sage_codes.engines.rings.galois_arrays import GaloisArrays
from sage_codes.families.ring_grs.entries import entry_arrays, users_ring


class AlphabetArrays:
    """The arithmetic of an alphabet, and its split into chain rings."""

    keeps_elements = False

    def __init__(self, alphabet: SageRing):
        """
        Check the alphabet.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: AlphabetArrays(MatrixSpace(Zmod(4), 2)).order
            256
        """
        self._matrices = alphabet if isinstance(alphabet, MatrixSpace) else None
        if self._matrices is not None and alphabet.nrows() != alphabet.ncols():
            raise TypeError(f"the alphabet must hold square matrices, not {alphabet}")
        self.side = 1 if self._matrices is None else integer("the size", alphabet.nrows(), 1)
        self.entries = entry_arrays(alphabet if self._matrices is None else alphabet.base_ring())
        self.order = self.entries.order ** (self.side**2)
        self.add: Callable[[Array, Array], Array] = self.entries.add
        self.sub: Callable[[Array, Array], Array] = self.entries.sub
        self.integers: Callable[[Array], Array] = self.entries.integers

    @cached_property
    def components(self) -> list[ChainRing]:
        """
        The chain rings whose product is the ring of the entries.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: [part.ring for part in AlphabetArrays(Zmod(12)).components]
            [Ring of integers modulo 4, Ring of integers modulo 3]
        """
        if self.entries.depth:
            return [self.entries]
        return [GaloisArrays(Zmod(p**r)) for p, r in Integer(self.entries.order).factor()]

    @property
    def name(self) -> str:
        """
        The path on which the first residue field runs.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: with set_backend("generic"): print(AlphabetArrays(Zmod(9)).name)
            generic
        """
        return self.components[0].field.name

    def split(self, a: Array) -> list[Array]:
        """
        Return the image of an array in each component.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: A = AlphabetArrays(Zmod(12))
            sage: [x.ravel().tolist() for x in A.split(A.array([Zmod(12)(7)]))]
            [[3], [1]]
        """
        if self.entries.depth:
            return [a]
        return [c.from_integers(a[..., 0] % np.array([c.order], a.dtype)) for c in self.components]

    def join(self, parts: list[Array]) -> Array:
        """
        Return the array with these images, by the Chinese remainder theorem.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: A = AlphabetArrays(Zmod(12))
            sage: A.elements(A.join(A.split(A.array([Zmod(12)(7)]))))
            [7]
        """
        if self.entries.depth:
            return parts[0]
        N, total = self.entries.order, 0
        for ring, part in zip(self.components, parts, strict=True):
            rest = N // ring.order
            total = total + part[..., 0].astype(object) * objects(
                [rest * pow(rest, -1, ring.order)]
            )
        return self.entries.from_integers(total % N)

    def array(self, elements: list[SageElement]) -> Array:
        """
        Return the array of a list of symbols.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: AlphabetArrays(Zmod(9)).array([Zmod(9)(4)]).shape
            (1, 1, 1, 1)
        """
        if self._matrices is not None:
            elements = [x for symbol in elements for x in symbol.list()]
        return self.entries.array(elements).reshape(-1, self.side, self.side, self.entries.width)

    def elements(self, a: Array) -> list[SageElement]:
        """
        Return a flat list of symbols.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: A = AlphabetArrays(Zmod(9))
            sage: A.elements(A.zeros((2,)))
            [0, 0]
        """
        entries, size = self.entries.elements(a), self.side**2
        if self._matrices is None:
            return entries
        return [self._matrices(entries[i : i + size]) for i in range(0, len(entries), size)]

    def matrix(self, symbols: Array) -> SageMatrix:
        """
        Return the immutable matrix of rows of symbols. Matrices become its blocks.

        EXAMPLES::

            sage: C = RingGRSCode(longest_subtractive_support(MatrixSpace(GF(2), 2), True), 1)
            sage: C._arrays.matrix(C._read([1, 0])[None])
            [1 0 0 0]
            [0 1 0 0]
        """
        size = symbols.shape[0] * self.side, symbols.shape[1] * self.side
        entries = self.entries.elements(symbols.swapaxes(1, 2))
        result = dense_matrix(users_ring(self.entries), *size, entries)
        result.set_immutable()
        return result

    def scalars(self, entries: Array) -> Array:
        """
        Return the scalar matrices with these entries.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: A = AlphabetArrays(MatrixSpace(Zmod(9), 2))
            sage: A.elements(A.scalars(A.entries.array([4])))[0]
            [4 0]
            [0 4]
        """
        result, diagonal = self.zeros(entries.shape[:-1]), np.arange(self.side)
        result[..., diagonal, diagonal, :] = entries[..., None, :]
        return result

    def zeros(self, shape: Shape) -> Array:
        """
        Return an array of zeros.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: AlphabetArrays(Zmod(9)).zeros((2,)).shape
            (2, 1, 1, 1)
        """
        return self.entries.zeros((*shape, self.side, self.side))

    def nonzero(self, a: Array) -> Array:
        """
        Return a Boolean for each symbol.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: A = AlphabetArrays(Zmod(9))
            sage: A.nonzero(A.zeros((2,))).tolist()
            [False, False]
        """
        return any_along(self.entries.nonzero(a), (-2, -1))

    def from_integers(self, values: Array) -> Array:
        """
        Return the symbols that have these numbers.

        EXAMPLES::

            sage: import numpy as np
            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: A = AlphabetArrays(Zmod(9))
            sage: A.elements(A.from_integers(np.array([4])))
            [4]
        """
        digits = to_digits(values, self.entries.order, self.side**2)
        return self.entries.from_integers(digits.reshape(*values.shape, self.side, self.side))

    def from_numbers(self, values: Array) -> Array:
        """
        Return the symbols whose coefficients, entry by entry, have the digits as their numbers.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: import numpy as np
            sage: A = AlphabetArrays(GaloisRing(4, 2)); A.elements(A.from_numbers(np.array([7], np.uint64)))
            [a + 3]
        """
        digits = to_digits(values, self.entries.order, self.side**2)
        return self.entries.from_numbers(digits.reshape(*values.shape, self.side, self.side))

    def numbers(self, a: Array) -> Array:
        """
        Undo :meth:`from_numbers`.

        EXAMPLES::

            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: R = GaloisRing(4, 2); A = AlphabetArrays(R); A.numbers(A.array([R.gen() + 3])).tolist()
            [7]
        """
        return join_digits(
            self.entries.numbers(a).reshape(*a.shape[:-3], self.side**2), self.entries.order
        )

    def random(self, rng: np.random.Generator, shape: Shape) -> Array:
        """
        Return uniformly random symbols.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: from sage_codes.families.ring_grs.alphabets import AlphabetArrays
            sage: AlphabetArrays(Zmod(9)).random(random_generator(), (2,)).shape
            (2, 1, 1, 1)
        """
        return self.from_integers(random_integers(rng, self.order, shape))


def _field_of_matrices(ring: ChainRing, degree: int, size: int) -> Array:
    """
    Return the first polynomials in a matrix whose residue generates a field of this degree.

    EXAMPLES::

        sage: from sage_codes.families.ring_grs.alphabets import _field_of_matrices
        sage: from sage_codes.families.ring_grs.entries import entry_arrays
        sage: _field_of_matrices(entry_arrays(Zmod(4)), 2, 3)[..., 0].tolist()
        [[[0, 0], [0, 0]], [[1, 0], [0, 1]], [[0, 1], [3, 3]]]
    """
    A = ring.field
    # The first candidates in order may all be reducible, as x^2 + c is in characteristic 2.
    scattered = (
        int.from_bytes(shake_128(b"%d" % i).digest(A.order.bit_length() * degree)) for i in count()
    )
    numbers = (i % A.order**degree for i in chain(range(64), scattered))
    tails = (A.from_integers(to_digits(objects([i]), A.order, degree))[0] for i in numbers)
    standard = arithmetic(standard_field(A.field))

    def is_irreducible(tail: Array) -> bool:
        coefficients = standard.elements(standard.from_integers(A.integers(tail)))
        return standard.field["x"]([*coefficients, 1]).is_irreducible()

    tail = next(t for t in tails if is_irreducible(t))
    companion = ring.from_integers(np.eye(degree, k=1, dtype=np.uint64))
    companion[-1] = negative(ring, ring.lift(tail))
    powers = matrix_powers(ring, companion[None], degree).reshape(degree, degree**2, -1)
    digits = A.from_integers(to_digits(np.arange(size, dtype=np.uint64), A.order, degree))
    return ring.multiplier(powers)(ring.lift(digits)).reshape(size, degree, degree, -1)


def longest_subtractive_support(
    alphabet: SageRing, central: bool = False, length: int | None = None
) -> list[SageElement]:
    """
    Return a longest list of commuting elements whose differences are units.

    It has `q^l` elements in the matrices of size `l`, if the smallest residue field has `q`.

    INPUT:

    - ``alphabet`` -- any alphabet of :class:`RingGRSCode`
    - ``central`` -- whether to keep to the centre, which has `q` of them
    - ``length`` -- if given, return only this many

    EXAMPLES::

        sage: longest_subtractive_support(Zmod(35))
        [0, 1, 2, 3, 4]
        sage: len(longest_subtractive_support(MatrixSpace(GF(3), 2)))
        9
    """
    A = AlphabetArrays(alphabet)
    degree = 1 if central else A.side
    size = min(ring.field.order for ring in A.components) ** degree
    size = (
        size
        if length is None
        else integer(
            "length",
            length,
            1,
            size,
            f"at most {size} commuting points of this ring differ by units",
        )
    )
    require("symbols", size * A.side**2, "the support")
    points = A.join([_field_of_matrices(ring, degree, size) for ring in A.components])
    return A.elements(A.scalars(points[:, 0, 0]) if central else points)

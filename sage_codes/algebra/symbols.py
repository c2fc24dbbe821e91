"""
Symbols as users type them

Sage's conversions accept too much: ``GF(4)(2)`` is 0 and ``GF(7)(GF(5)(3))`` may be 3.
These functions accept what has one meaning, and name the cause when they refuse.
"""

import numpy as np
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer import Integer
from sage.rings.padics.padic_generic import pAdicGeneric
from sage.rings.ring_extension import RingExtension_generic
from sage.structure.element import Element, Matrix

from sage_codes.algebra.fields import Embedding, digits, from_digits, standard_image
from sage_codes.algebra.presentations import field_order
from sage_codes.common.arguments import (
    brief,
    is_integer,
    is_sequence,
    refuse_power_series,
    require_values,
    sequence,
)
from sage_codes.common.types import SageElement, SageField, SageMatrix, SageRing


def is_fixed_modulus(ring: SageRing) -> bool:
    """
    Return whether the ring is ``Zp`` or ``Zq`` of fixed modulus. Sage calls it infinite, but it is a Galois ring.

    EXAMPLES::

        sage: from sage_codes.algebra.symbols import is_fixed_modulus
        sage: is_fixed_modulus(Zp(5, 3, "fixed-mod")), is_fixed_modulus(Zp(5, 3))
        (True, False)
    """
    return isinstance(ring, pAdicGeneric) and ring.is_fixed_mod() and ring.absolute_e() == 1


def symbol(
    name: str, ring: SageRing, x: SageElement, embedding: Embedding | None = None
) -> SageElement:
    """
    Return ``x`` as an element of the ring. The embedding serves its own subfield.

    EXAMPLES::

        sage: from sage_codes.algebra.symbols import symbol
        sage: symbol("x", GF(16, "a"), GF(4, "b").gen())
        a^2 + a
        sage: symbol("x", GF(16, "a"), 5)
        Traceback (most recent call last):
        ...
        ValueError: x holds the integer 5, which is ambiguous in Finite Field in a of size 2^4: an integer must be below 2; from_integers and to_integers convert the others
    """
    parent = x.parent() if isinstance(x, Element) else None
    require_values(name, [x])
    if isinstance(ring, MatrixSpace):
        return _matrix_symbol(name, ring, x)
    if parent is ring:
        return x
    p = ring.characteristic()
    if is_integer(x):
        if abs(int(x)) >= p and p and ring.is_finite() and _size(ring) != p:
            raise ValueError(
                f"{name} holds the integer {x}, which is ambiguous in {ring}: an integer must "
                f"be below {p}; from_integers and to_integers convert the others"
            )
        return ring(int(x))
    if is_fixed_modulus(ring) and is_fixed_modulus(parent) and ring.base_ring() is parent:
        return ring(x)
    if parent is None or not parent.is_exact() or not hasattr(parent, "characteristic"):
        symbolic = str(parent) == "Symbolic Ring"
        hint = ": it is symbolic, so make the variable with polygen" if symbolic else ""
        raise TypeError(f"{name} holds {brief(x)}, which is no element of {ring}{hint}")
    if embedding and parent is embedding.small:
        return embedding(x)
    if parent.characteristic() in (0, p) and ring.has_coerce_map_from(parent):
        return ring.coerce(x)
    if isinstance(parent, IntegerModRing_generic) and parent.characteristic() == p:
        return ring(int(x))
    if isinstance(parent, FiniteField) and parent.characteristic() == p:
        if parent.degree() == 1:
            return ring(int(x))
        degree = ring.degree() if isinstance(ring, FiniteField) else 1
        if degree == parent.degree() and _presentation(ring) == _presentation(parent):
            return from_digits(ring, digits(x))  # another implementation, or an older Sage's
        if degree == parent.degree():
            raise ValueError(
                f"{name} holds {brief(x)}, which is no element of {ring} with modulus "
                f"{ring.modulus()}: it lies in {parent} with modulus {parent.modulus()}"
            )
        if degree > parent.degree() and degree % parent.degree() == 0:
            if standard_image(parent, ring) is not None:
                return Embedding(parent, ring)(x)
            raise ValueError(
                f"{name} holds {brief(x)} from {parent}, whose embedding in {ring} is "
                "ambiguous: apply the one you mean"
            )
    raise ValueError(f"{name} holds {brief(x)} from {parent}, which is no element of {ring}")


def _presentation(field: SageField) -> tuple[str, list[int]]:
    """
    Return the name of the generator, and the modulus.

    EXAMPLES::

        sage: from sage_codes.algebra.symbols import _presentation
        sage: _presentation(GF(4, "a"))
        ('a', [1, 1, 1])
    """
    return field.variable_name(), [int(c) for c in field.modulus()]


def _size(ring: SageRing) -> Integer:
    """
    Return the number of elements of a finite ring.

    EXAMPLES::

        sage: from sage_codes.algebra.symbols import _size
        sage: _size(GF(16).over(GF(4))), _size(Zmod(6))
        (16, 6)
    """
    if is_fixed_modulus(ring):
        return ring.prime() ** (ring.precision_cap() * ring.absolute_degree())
    if isinstance(ring, MatrixSpace):
        return _size(ring.base_ring()) ** (ring.nrows() * ring.ncols())
    return field_order(ring) if isinstance(ring, RingExtension_generic) else ring.cardinality()


def _matrix_symbol(name: str, ring: SageRing, x: SageElement) -> SageMatrix:
    """
    Return a new immutable matrix for a matrix, its rows or a scalar.

    EXAMPLES::

        sage: from sage_codes.algebra.symbols import _matrix_symbol
        sage: _matrix_symbol("x", MatrixSpace(GF(7), 2), 3)
        [3 0]
        [0 3]
    """
    if isinstance(x, Matrix) and x.parent() is ring:
        require_values(name, x.list())
        result = x.__copy__()
    elif isinstance(x, Matrix) or is_sequence(x):
        result = ring(symbols(name, ring.base_ring(), table(name, x, ring.dims())))
    else:
        result = ring.one() * symbol(name, ring.base_ring(), x)
    result.set_immutable()
    return result


def symbols(
    name: str,
    ring: SageRing,
    value: object,
    length: int | None = None,
    embedding: Embedding | None = None,
) -> list[SageElement]:
    """
    Return a sequence as a list of elements of the ring.

    EXAMPLES::

        sage: from sage_codes.algebra.symbols import symbols
        sage: symbols("word", GF(7), range(6, 9))
        [6, 0, 1]
    """
    entries = sequence(name, value, length)
    if not isinstance(ring, MatrixSpace):  # whose symbols are copied
        if all(isinstance(x, Element) and x.parent() is ring for x in entries):
            return entries
        if set(map(type, entries)) <= {int, Integer}:  # if the largest is read, all are
            symbol(name, ring, max(entries, key=abs))
            return list(map(ring, map(int, entries)))
    return [symbol(name, ring, x, embedding) for x in entries]


def table(name: str, value: object, shape: tuple[int, ...]) -> list[SageElement]:
    """
    Return the entries of a matrix or nested sequence of this shape, row by row.

    EXAMPLES::

        sage: from sage_codes.algebra.symbols import table
        sage: table("word", [[1, 2], [3, 4]], (2, 2))
        [1, 2, 3, 4]
        sage: table("word", matrix(3, 2), (2, 3))
        Traceback (most recent call last):
        ...
        ValueError: word must have shape (2, 3), not (3, 2): is it transposed?
    """
    if isinstance(value, (Matrix, np.ndarray)):
        found = value.dimensions() if isinstance(value, Matrix) else value.shape
        if found != shape:
            hint = ": is it transposed?" if found[::-1] == shape else ""
            raise ValueError(f"{name} must have shape {shape}, not {found}{hint}")
        return sequence(name, value.list() if isinstance(value, Matrix) else list(value.flat))
    rows = sequence(name, value, shape[0])
    if len(shape) == 1:
        return rows
    return [x for row in rows for x in table(f"each row of {name}", row, shape[1:])]


def common_ring(name: str, entries: list[SageElement]) -> SageRing:
    """
    Return the ring of the entries: the largest, if there are several.

    EXAMPLES::

        sage: from sage_codes.algebra.symbols import common_ring
        sage: common_ring("points", [0, GF(2)(1), GF(4, "a").gen()])
        Finite Field in a of size 2^2
    """
    if not entries:
        raise ValueError(f"{name} must not be empty")
    elements = (x for x in entries if isinstance(x, Element) and not is_integer(x))
    rings = list({id(x.parent()): x.parent() for x in elements}.values())
    finite = [
        ring
        for ring in rings
        if is_fixed_modulus(ring.base_ring() if isinstance(ring, MatrixSpace) else ring)
        or (hasattr(ring, "is_finite") and ring.is_finite())
    ]
    if not finite:
        for ring in rings:
            refuse_power_series(name, ring)
        raise TypeError(
            f"{name} must hold elements of a finite field or ring, such as "
            f"vector(GF(7), [1, 2, 3]), not {brief(entries)}"
            + '; a p-adic ring must be unramified, of type="fixed-mod"'
            * any(isinstance(r, pAdicGeneric) for r in rings)
        )
    if len(finite) == 1:
        return finite[0]
    return max(finite, key=lambda ring: (isinstance(ring, MatrixSpace), _size(ring)))

"""
Equality and pickling by defining parameters

A stored object is the call ``sage_codes.rebuild(format, name, parameters)``: a format number,
a name, and the keyword arguments of the constructor with that name.
"""

from collections.abc import Callable
from typing import Any, TypeVar

FORMAT = 1

_CONSTRUCTORS: dict[str, Callable[..., Any]] = {}
_Constructor = TypeVar("_Constructor", bound=Callable[..., Any])


def stored(constructor: _Constructor) -> _Constructor:
    """
    Let :func:`rebuild` find the constructor. Its name and arguments are then fixed.

    EXAMPLES::

        sage: from sage_codes.common.storage import stored
        sage: stored(GaloisRing) is GaloisRing
        True
    """
    _CONSTRUCTORS[constructor.__name__] = constructor
    return constructor


def rebuild(version: int, name: Any, parameters: dict[str, Any]) -> Any:
    """
    Rebuild a stored object. Pickles call this; users call ``load``.

    EXAMPLES::

        sage: rebuild(1, "GaloisRing", {"characteristic": 9, "degree": 2})
        Galois Ring GR(9, 2) in a
    """
    if version != FORMAT or (isinstance(name, str) and name not in _CONSTRUCTORS):
        raise ValueError(f"this {name} (format {version}) needs a later release of sage_codes")
    return _CONSTRUCTORS.get(name, name)(**parameters)


rebuild.__module__ = "sage_codes"


def reduction(constructor: Callable[..., Any], **parameters: Any) -> tuple[Any, ...]:
    """
    Return the value of ``__reduce__`` for a call of the constructor.

    EXAMPLES::

        sage: from sage_codes.common.storage import reduction
        sage: reduction(GaloisRing, characteristic=9, degree=2)[1]
        (1, 'GaloisRing', {'characteristic': 9, 'degree': 2})
    """
    name = constructor.__name__
    key = name if _CONSTRUCTORS.get(name) is constructor else constructor  # a user's subclass
    return rebuild, (FORMAT, key, parameters)


def plain_class(instance: Any) -> type:
    """
    Return the class of an object, without the subclass that Sage adds for its category.

    EXAMPLES::

        sage: from sage_codes.common.storage import plain_class
        sage: plain_class(GaloisRing(9, 2)) is GaloisRing
        True
    """
    cls = type(instance)
    return cls.__bases__[0] if cls.__name__.endswith("_with_category") else cls


class Stored:
    """An immutable object that its class and its parameters define."""

    def _parameters(self) -> dict[str, Any]:
        """
        Return the constructor's arguments, with every default resolved.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: sorted(C._parameters())
            ['dimension', 'evaluation_points', 'multiplicity', 'multipliers']
        """
        raise NotImplementedError

    def _identity(self) -> list[Any]:
        """
        Return what equality compares. Alphabets come before their elements.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.encoder()._identity() == [C]
            True
        """
        return list(self._parameters().values())

    def __eq__(self, other: object) -> Any:
        """
        Compare classes and parameters.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C == loads(dumps(C)), C == C.dual_code()
            (True, False)
        """
        if not isinstance(other, Stored):
            return NotImplemented
        return self is other or (
            plain_class(self) is plain_class(other)
            and repr(self) == repr(other)
            and self._identity() == other._identity()
        )

    def __ne__(self, other: object) -> bool:
        """
        Return the opposite of ``==``.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C != C
            False
        """
        return not self == other

    def __hash__(self) -> int:
        """
        Hash the description, which equal objects share.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: hash(C) == hash(loads(dumps(C)))
            True
        """
        return hash(repr(self))

    def __reduce__(self) -> tuple[Any, ...]:
        """
        Store the parameters, and no cache.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.__reduce__()[1][:2]
            (1, 'HyperderivativeReedSolomonCode')
        """
        return reduction(plain_class(self), **self._parameters())

"""
The codes of Sage's that the codes in the Hamming metric return: duals, puncturings, sums and the like

Sage's own classes ask GAP for their distance and their weights, and the passagemath wheels have no GAP. These
subclasses enumerate instead. They equal Sage's codes, and print as those do.
"""

from collections.abc import Callable, Iterable
from copy import copy
from functools import update_wrapper
from math import prod
from typing import cast

from sage.coding import linear_code
from sage.features import FeatureNotPresentError
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_codes.algebra.presentations import field_order
from sage_codes.common.arguments import integer
from sage_codes.common.limits import LimitError, require
from sage_codes.common.sage_bases import (
    AbstractCode,
    AbstractLinearCode,
    ExtendedCode,
    ExtendedCodeOriginalCodeDecoder,
    LinearCode,
    PuncturedCode,
    PuncturedCodeOriginalCodeDecoder,
)
from sage_codes.common.storage import reduction, stored
from sage_codes.common.types import (
    Reduction,
    SageCode,
    SageDecoder,
    SageElement,
    SagePermutation,
    SageVector,
)
from sage_codes.framework.additions import Additions
from sage_codes.framework.decoders.sages import require_syndrome_table


def _deriving(name: str) -> Callable[..., SageCode]:
    """
    Return Sage's method of this name, with a :class:`DerivedLinearCode` as its result.

    EXAMPLES::

        sage: C = ProductReedSolomonCode(GF(3), [1, 2]); C.direct_sum(C).minimum_distance()
        6
    """
    sages = getattr(linear_code.AbstractLinearCode, name)

    def method(self: SageCode, *arguments: object, **options: object) -> SageCode:
        codes: list[SageCode] = [
            x for x in (self, *arguments, *options.values()) if isinstance(x, AbstractCode)
        ]
        join = prod if name == "product_code" else sum
        size = join(C.dimension() for C in codes) * join(C.length() for C in codes)
        require("symbols", size, f"the generator matrix of {name}")
        return DerivedLinearCode(sages(self, *arguments, **options).generator_matrix())

    method.__doc__ = (
        f"Return Sage's ``{name}``, with the arguments that it has for a ``LinearCode``."
    )
    return update_wrapper(method, sages, assigned=["__name__"])


def _enumerating(name: str) -> Callable[..., SageElement]:
    """
    Return the method that asks this package's code with the same words, and past its limits asks Sage's.

    EXAMPLES::

        sage: ProductReedSolomonCode(GF(3), [1, 2]).dual_code().support()
        [0, 2, 3, 4, 5, 6, 7, 8, 9]
    """

    def method(self: SageCode, *arguments: object, **options: object) -> SageElement:
        from sage_codes.linear.hamming import LinearHammingCode

        if not self.dimension():  # which this package's codes cannot have
            if name == "covering_radius":
                return Integer(self.length())
            return getattr(linear_code.AbstractLinearCode, name)(self, *arguments, **options)
        generator = self.generator_matrix()
        try:
            return getattr(LinearHammingCode(generator), name)(*arguments, **options)
        except LimitError as refusal:
            try:
                return getattr(linear_code.LinearCode(generator), name)(*arguments, **options)
            except (ImportError, NotImplementedError, FeatureNotPresentError):
                raise refusal from None

    method.__doc__ = (
        f"Return Sage's ``{name}``, by enumerating the smaller of the code and its dual."
    )
    return method


class Deriving(AbstractLinearCode):
    """A linear code whose derived codes need no GAP."""

    construction_x = _deriving("construction_x")
    direct_sum = _deriving("direct_sum")
    juxtapose = _deriving("juxtapose")
    product_code = _deriving("product_code")
    u_u_plus_v_code = _deriving("u_u_plus_v_code")
    _punctured_form = _deriving("_punctured_form")  # for ``structured_representation``

    def permuted_code(self, p: SagePermutation) -> SageCode:
        """
        Return the code whose positions are permuted by ``p``.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [1, 2]).permuted_code(Permutation([9, 2, 3, 4, 5, 6, 7, 8, 1])).minimum_distance()
            6
        """
        generator = copy(self.generator_matrix())
        generator.permute_columns(p)
        return DerivedLinearCode(generator)

    def punctured(self, L: Iterable[int]) -> SageCode:
        """
        Return the code without the positions in ``L``, which count from 0.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [1, 2]).punctured([0]).minimum_distance()
            5
        """
        return DerivedPuncturedCode(self, set(L))

    def shortened(self, L: Iterable[int]) -> SageCode:
        """
        Return the codewords that are zero at the positions in ``L``, without those positions.

        EXAMPLES::

            sage: [ProductReedSolomonCode(GF(2), [k, 2]).shortened([0]).weight_distribution() for k in (1, 2)]
            [[1, 0, 1, 0], [1, 3, 3, 1]]
        """
        if self.dimension() == self.length():  # Sage's way leads through the dual, which is refused
            return DerivedLinearCode(self.punctured(L).generator_matrix(), 1)
        return linear_code.AbstractLinearCode.shortened(self, L)

    def extended_code(self) -> SageCode:
        """
        Return the code with one more position, which makes the sum of all symbols zero.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [1, 2]).extended_code().weight_distribution()
            [1, 0, 0, 0, 0, 0, 6, 0, 0, 2, 0]
        """
        return DerivedExtendedCode(self)


class Derived(Additions, Deriving):
    """What the derived codes share."""

    _minimum_distance: int | None = None  # Sage's name for one that is known
    _find_distance = _enumerating("minimum_distance")
    _find_weights = _enumerating("weight_distribution")
    binomial_moment = _enumerating("binomial_moment")
    characteristic_polynomial = _enumerating("characteristic_polynomial")
    covering_radius = _enumerating("covering_radius")
    galois_closure = _enumerating("galois_closure")
    is_galois_closed = _enumerating("is_galois_closed")
    support = _enumerating("support")
    zeta_function = _enumerating("zeta_function")
    zeta_polynomial = _enumerating("zeta_polynomial")

    def __eq__(self, other: object) -> bool:
        """
        Compare as Sage does, except with a code in another metric.

        EXAMPLES::

            sage: D = ProductReedSolomonCode(GF(3), [1, 2]).dual_code()
            sage: D == LinearCode(D), D == LinearNRTCode(D, 3)
            (True, False)
        """
        if isinstance(other, AbstractCode) and other.metric() != self.metric():
            return False
        return super().__eq__(other)

    def _call(self, constructor: type, **parameters: object) -> Reduction:
        """
        Return how to store a call of the constructor, with the decoders and encoders that were added.

        EXAMPLES::

            sage: D = ProductReedSolomonCode(GF(3), [1, 2]).dual_code()
            sage: D.add_decoder("Mine", codes.decoders.LinearCodeSyndromeDecoder)
            sage: "Mine" in copy(D).decoders_available()  # indirect doctest
            True
        """
        return *reduction(constructor, **parameters), self._additions() or None

    def minimum_distance(self, algorithm: str | None = None) -> Integer:
        """
        Return the minimum distance: by a formula or an enumeration, or by the algorithm of Sage's with this name.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(16, "a"), [8, 9]).dual_code().minimum_distance()
            9
        """
        if not self.dimension():
            raise ValueError("the zero code has no minimum distance")
        if algorithm or not self._minimum_distance:
            self._minimum_distance = self._find_distance(algorithm)
        return Integer(self._minimum_distance)

    def weight_distribution(self, algorithm: str | None = None) -> list[Integer]:
        """
        Return the number of codewords of each weight: by an enumeration, or by the algorithm of Sage's with this name.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [1, 2]).shortened([0]).weight_distribution()
            [1, 0, 0, 0, 0, 0, 2, 0, 0]
        """
        if not self.dimension():
            return [Integer(w == 0) for w in range(self.length() + 1)]
        return self._find_weights(algorithm)

    spectrum = weight_distribution

    def is_finite(self) -> bool:
        """
        Return whether the field is finite. Sage's own raises ``AttributeError``.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [1, 2]).dual_code().is_finite()
            True
        """
        return bool(self.base_ring().is_finite())

    @cached_method
    def decoder(
        self, decoder_name: str | None = None, *args: object, **options: object
    ) -> SageDecoder:
        """
        Return Sage's decoder with this name, or the default one.

        The default is ``NearestNeighbor`` where Sage's would build a syndrome table past the limit, or cannot
        be built at all, as for a code that was punctured or extended twice.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(2), 1, 4).punctured([0]).extended_code()
            sage: C.decode_to_code(vector(GF(2), [1] * 3 + [0] * 13)) == 0
            True
        """
        if decoder_name is None and not (args or options) and not self._has_sages_default():
            words = field_order(self.base_ring()) ** min(self.dimension(), 4096)
            require("enumeration", words, "decoding this code by enumeration")
            decoder_name = "NearestNeighbor"
        name = self._default_decoder_name if decoder_name is None else decoder_name
        if mended := _MENDED.get(cast(SageCode, self)._registered_decoders.get(name)):
            return mended(self, *args, **options)
        return cast(SageCode, AbstractCode).decoder.f(self, decoder_name, *args, **options)

    def _has_sages_default(self) -> bool:
        """
        Return whether Sage's default decoder can be built.

        EXAMPLES::

            sage: GeneralizedReedMullerCode(GF(7), 2, 2).shortened([0])._has_sages_default()
            False
        """
        if isinstance(self, (PuncturedCode, ExtendedCode)):
            original = self.original_code()
            if isinstance(original, (PuncturedCode, ExtendedCode)):
                return False
            return not isinstance(original, Derived) or original._has_sages_default()
        try:
            require_syndrome_table(self)
        except LimitError:
            return False
        return True

    def dual_code(self) -> SageCode:
        """
        Return the dual for the dot product.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [1, 2]).dual_code().dual_code().minimum_distance()
            6
        """
        return DerivedLinearCode(self.parity_check_matrix())


@stored
class DerivedLinearCode(Derived, LinearCode):
    """Sage's code of a generator matrix."""

    def __reduce__(self) -> Reduction:
        """
        Store the matrix and the distance.

        EXAMPLES::

            sage: loads(dumps(ProductReedSolomonCode(GF(3), [1, 2]).dual_code())).minimum_distance()
            2
        """
        return self._call(
            DerivedLinearCode, generator=self.generator_matrix(), d=self._minimum_distance
        )

    @cached_method
    def __hash__(self) -> int:
        """
        Return the hash of Sage's equal code, which would change with this code's name.

        EXAMPLES::

            sage: D = ProductReedSolomonCode(GF(3), [1, 2]).dual_code(); D.rename("dual")
            sage: hash(D) == hash(LinearCode(D.generator_matrix()))
            True
        """
        return hash(LinearCode(self.generator_matrix()))


@stored
class DerivedPuncturedCode(Derived, PuncturedCode):
    """Sage's puncturing of a code."""

    def __hash__(self) -> int:
        """
        Hash the length and the positions. Sage's own has no hash.

        EXAMPLES::

            sage: C = ProductReedSolomonCode(GF(3), [1, 2]); len({C.punctured([i]) for i in (0, 0, 1)})
            2
        """
        return hash((self.length(), frozenset(self.punctured_positions())))

    def __reduce__(self) -> Reduction:
        """
        Store the code and the positions.

        EXAMPLES::

            sage: loads(dumps(ProductReedSolomonCode(GF(3), [1, 2]).punctured([0]))).minimum_distance()
            5
        """
        return self._call(
            DerivedPuncturedCode, C=self.original_code(), positions=self.punctured_positions()
        )


@stored
class DerivedExtendedCode(Derived, ExtendedCode):
    """Sage's extension of a code."""

    def __hash__(self) -> int:
        """
        Hash the length and the dimension. Sage's own has no hash.

        EXAMPLES::

            sage: C = ProductReedSolomonCode(GF(3), [1, 2]); len({C.extended_code(), C.extended_code()})
            1
        """
        return hash((self.length(), self.dimension()))

    def __reduce__(self) -> Reduction:
        """
        Store the code.

        EXAMPLES::

            sage: loads(dumps(ProductReedSolomonCode(GF(3), [1, 2]).extended_code())).minimum_distance()
            6
        """
        return self._call(DerivedExtendedCode, C=self.original_code())


@stored
class DerivedPuncturedDecoder(PuncturedCodeOriginalCodeDecoder):
    """Sage's decoder of a puncturing through its original code, with messages and a radius that work."""

    def __init__(
        self,
        code: SageCode,
        strategy: str | None = None,
        original_decoder: SageDecoder = None,
        **options: object,
    ):
        """
        Take Sage's arguments, and connect the code's own encoder.

        EXAMPLES::

            sage: P = ProductReedSolomonCode(GF(3), [1, 2]).punctured([0])
            sage: P.decoder().decode_to_message(P.encode(vector(GF(3), [1, 2])))
            (1, 2)
        """
        super().__init__(code, strategy, original_decoder, **options)
        self._connected_encoder_name = code._default_encoder_name

    def __reduce__(self) -> Reduction:
        """
        Store the arguments.

        EXAMPLES::

            sage: loads(dumps(ProductReedSolomonCode(GF(3), [1, 2]).punctured([0]).decoder())).decoding_radius()
            2
        """
        return reduction(
            DerivedPuncturedDecoder,
            code=self.code(),
            strategy=self._strategy,
            original_decoder=self.original_decoder(),
        )

    def _spare(self) -> int | None:
        """
        Return how many erasures the original decoder takes besides the punctured positions, if it takes any.

        EXAMPLES::

            sage: ProductReedSolomonCode(GF(3), [1, 2]).punctured([0, 1]).decoder()._spare()
            3
        """
        if "error-erasure" not in self.decoder_type():
            return None
        original = self.code().original_code()  # whose decoders may rely on a designed distance
        distance = getattr(original, "_distance", None) or original.minimum_distance()
        return int(distance) - 1 - len(self.code().punctured_positions())

    def decode_to_code(self, y: SageVector) -> SageVector:
        """
        Return a codeword as it is, which the original decoder may be too weak for, and decode any other word.

        EXAMPLES::

            sage: P = GeneralizedReedMullerCode(GF(11), 1, 2, [(0, 0), (0, 1), (1, 0), (1, 1)]).punctured([0])
            sage: P.decode_to_code(vector(GF(11), [1, 2, 3]))
            (1, 2, 3)
        """
        spare = self._spare()
        doubtful = (spare is None or spare < 0) and "list-decoder" not in self.decoder_type()
        if doubtful and not isinstance(y, tuple | list) and y in self.code():
            return copy(y)
        return super().decode_to_code(y)

    def decoding_radius(self, number_erasures: int | None = None) -> Integer:
        """
        Return the number of errors that are corrected beyond this many erasures: by default none.

        EXAMPLES::

            sage: D = ProductReedSolomonCode(GF(3), [1, 2]).punctured([0]).decoder()
            sage: D.decoding_radius(), D.decoding_radius(4)
            (2, 0)
        """
        if (spare := self._spare()) is None:
            return super().decoding_radius(number_erasures)
        most, rule = (
            max(spare, 0),
            "erasures and punctured positions must be fewer than the distance",
        )
        return Integer(
            (most - integer("number_erasures", number_erasures or 0, 0, most, rule)) // 2
        )


@stored
class DerivedExtendedDecoder(ExtendedCodeOriginalCodeDecoder):
    """Sage's decoder of an extension through its original code, with messages and a last symbol that are right."""

    def __init__(self, code: SageCode, original_decoder: SageDecoder = None, **options: object):
        """
        Take Sage's arguments, and connect the code's own encoder.

        EXAMPLES::

            sage: E = ProductReedSolomonCode(GF(3), [1, 2]).extended_code()
            sage: E.decoder().decode_to_message(E.encode(vector(GF(3), [1, 2])))
            (1, 2)
        """
        super().__init__(code, original_decoder, **options)
        self._connected_encoder_name = code._default_encoder_name

    def __reduce__(self) -> Reduction:
        """
        Store the arguments.

        EXAMPLES::

            sage: loads(dumps(ProductReedSolomonCode(GF(3), [1, 2]).extended_code().decoder())).decoding_radius()
            2
        """
        return reduction(
            DerivedExtendedDecoder, code=self.code(), original_decoder=self.original_decoder()
        )

    def decode_to_code(self, y: SageVector, **options: object) -> SageVector:
        """
        Return the codeword, or a list of them. Sage's own gives the last symbol the wrong sign.

        EXAMPLES::

            sage: E = ProductReedSolomonCode(GF(5), [1], [range(3)]).extended_code()
            sage: E.decode_to_code(vector(GF(5), [1, 1, 0, 0]))
            (1, 1, 1, 2)
        """
        found = super().decode_to_code(y, **options)
        for word in found if isinstance(found, list) else [found]:
            word[-1] = -sum(word[:-1])
        return found


_MENDED: dict[object, Callable[..., SageDecoder]] = {
    PuncturedCodeOriginalCodeDecoder: DerivedPuncturedDecoder,
    ExtendedCodeOriginalCodeDecoder: DerivedExtendedDecoder,
}

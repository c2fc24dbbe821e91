"""
Fast decoders for Sage's own codes

Each runs a decoder of this package on a code with the same words. After ``register()``, Sage's
pickles of its codes name these classes, so they must stay in this module.
"""

from collections.abc import Iterable
from typing import Any

from sage.coding.decoder import Decoder
from sage.coding.gabidulin_code import GabidulinCode
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.reed_muller_code import BinaryReedMullerCode, QAryReedMullerCode
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing

from sage_codes.common.arguments import brief
from sage_codes.common.storage import Stored, plain_class, reduction, stored
from sage_codes.families.hrs.code import HyperderivativeReedSolomonCode
from sage_codes.families.reed_muller.code import GeneralizedReedMullerCode
from sage_codes.families.rsg.code import ReedSolomonGabidulinCode


def definition(code: Any) -> tuple[str, tuple[Any, ...]] | None:
    """
    Return the kind of one of Sage's codes and its constructor's arguments, or ``None``.

    EXAMPLES::

        sage: from sage_codes.accelerated import definition
        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: definition(C)[0]
        'GRS'
    """
    if isinstance(code, GeneralizedReedSolomonCode):
        points, multipliers = code.evaluation_points().list(), code.column_multipliers().list()
        return "GRS", (points, int(code.dimension()), multipliers)
    if isinstance(code, GabidulinCode):
        sizes = int(code.length()), int(code.dimension())
        twist, points = code.twisting_homomorphism(), list(code.evaluation_points())
        return "Gabidulin", (code.base_field(), *sizes, code.sub_field(), twist, points)
    if isinstance(code, (QAryReedMullerCode, BinaryReedMullerCode)):
        sizes = int(code.order()), int(code.number_of_variables())
        binary = isinstance(code, BinaryReedMullerCode)
        return ("binary RM", sizes) if binary else ("RM", (code.base_field(), *sizes))
    return None


def model(code: Any) -> Any:
    """
    Return the code of this package with the words of one of Sage's, or ``None``.

    EXAMPLES::

        sage: from sage_codes.accelerated import model
        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: model(C)
        [7, 2, 6] HRS code of multiplicity 1 over GF(7)
    """
    kind, arguments = definition(code) or (None, ())
    if kind == "GRS":
        return HyperderivativeReedSolomonCode(arguments[0], 1, *arguments[1:])
    if kind == "Gabidulin":
        field, _, k, _, twist, points = arguments
        return ReedSolomonGabidulinCode(OrePolynomialRing(field, twist, "x"), [1], [points], k)
    return kind and GeneralizedReedMullerCode(code.base_field(), *arguments[-2:])


@stored
def fast_decoder(name: Any, kind: str, arguments: tuple[Any, ...], options: dict[str, Any]) -> Any:
    """
    Rebuild a stored decoder, and Sage's code from its definition.

    EXAMPLES::

        sage: from sage_codes.accelerated import fast_decoder
        sage: fast_decoder("FastPellikaanWuDecoder", "binary RM", (1, 4), {})
        Fast PellikaanWu list decoder of radius 4 for Binary Reed-Muller Code of order 1 and number of variables 4
    """
    constructors = {
        "GRS": GeneralizedReedSolomonCode,
        "Gabidulin": GabidulinCode,
        "RM": QAryReedMullerCode,
        "binary RM": BinaryReedMullerCode,
    }
    return FAST_DECODERS.get(name, name)(constructors[kind](*arguments), **options)


class _FastDecoder(Stored, Decoder):
    """A decoder of Sage's code whose messages are polynomials, like those of Sage's own."""

    _decoder_type = {"hard-decision", "always-succeed", "half-minimum-distance"}
    _families: Any
    _algorithm = "Gao"
    _encoder = "EvaluationPolynomial"

    def __init__(self, code: Any, **options: Any):
        """
        Build the code with the same words, and its decoder.

        EXAMPLES::

            sage: FastGRSDecoder(GF(2))
            Traceback (most recent call last):
            ...
            TypeError: code must be Sage's GeneralizedReedSolomonCode, not Finite Field of size 2
        """
        if not isinstance(code, self._families):
            raise TypeError(f"code must be Sage's {self._families[0].__name__}, not {brief(code)}")
        self._inner = model(code).decoder(self._algorithm, **options)
        self._decoder_type = set(self._decoder_type)
        Decoder.__init__(self, code, code.ambient_space(), self._encoder)

    def _identity(self) -> list[Any]:
        """
        Compare the inner decoders, as Sage's Gabidulin codes ignore their twists.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: len(FastGRSDecoder(C)._identity())
            1
        """
        return [self._inner]

    def __reduce__(self) -> tuple[Any, ...]:
        """
        Store the definition of Sage's code, without its caches.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: loads(dumps(FastGRSDecoder(C))) == FastGRSDecoder(C)
            True
        """
        cls, (kind, arguments) = plain_class(self), definition(self._code) or (None, ())
        options = {key: value for key, value in self._inner._parameters().items() if key != "code"}
        name = cls.__name__ if cls in FAST_DECODERS.values() else cls
        return reduction(fast_decoder, name=name, kind=kind, arguments=arguments, options=options)

    def _repr_(self) -> str:
        """
        Describe the decoder.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGRSDecoder(C)
            Fast Gao decoder for [7, 2, 6] Reed-Solomon Code over GF(7)
        """
        return f"Fast {self._inner._title()} for {self._code}"

    def _latex_(self) -> str:
        """
        Typeset the description.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: latex(FastGRSDecoder(C)).count("Fast Gao")
            1
        """
        return rf"\textnormal{{Fast {self._inner._title()} for }}{self._code._latex_()}"

    def _message(self, message: Any) -> Any:
        """
        Return a message vector as a polynomial of Sage's encoder.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGRSDecoder(C)._message(vector(GF(7), [1, 2]))
            2*x + 1
        """
        own = self._inner.code()
        polynomial = own._polynomial(own._read_message(message))
        single = not isinstance(own, GeneralizedReedMullerCode)
        return self.message_space()(polynomial.list() if single else polynomial.dict())

    def backend(self) -> str:
        """
        Return ``"generic"``, or else the instructions with which the kernel runs.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: with set_backend("generic"): print(FastGRSDecoder(C).backend())
            generic
        """
        return self._inner.backend()

    def decoding_radius(self) -> Any:
        """
        Return the weight up to which every error is corrected.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGRSDecoder(C).decoding_radius()
            2
        """
        return self._inner.decoding_radius()

    def decode_to_code(self, r: Any) -> Any:
        """
        Return the codeword, or from a list decoder all within ``tau``.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGRSDecoder(C).decode_to_code([1, 1, 1, 1, 1, 0, 0])
            (1, 1, 1, 1, 1, 1, 1)
        """
        return self._inner.decode_to_code(r)

    def decode_to_message(self, r: Any) -> Any:
        """
        Return the message polynomial, or from a list decoder a list of them.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGRSDecoder(C).decode_to_message([0, 1, 2, 3, 4, 0, 0])
            x
        """
        found = self._inner.decode_to_message(r)
        return list(map(self._message, found)) if isinstance(found, list) else self._message(found)

    def decode_many(self, words: Iterable[Any]) -> list[Any]:
        """
        Return what ``decode_to_code`` returns for each word, and ``None`` where it fails.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGRSDecoder(C).decode_many([[1] * 7])
            [(1, 1, 1, 1, 1, 1, 1)]
        """
        return self._inner.decode_many(words)


class FastGRSDecoder(_FastDecoder):
    """
    Gao's decoder for Sage's generalized Reed-Solomon codes.

    EXAMPLES::

        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: FastGRSDecoder(C).decode_to_code([0, 1, 2, 3, 4, 0, 0])
        (0, 1, 2, 3, 4, 5, 6)
    """

    _families = (GeneralizedReedSolomonCode,)


class FastGabidulinDecoder(_FastDecoder):
    """
    Gao's decoder for Sage's Gabidulin codes.

    EXAMPLES::

        sage: C = codes.GabidulinCode(GF(16, "z"), 4, 2)
        sage: FastGabidulinDecoder(C).decode_to_code([1, 1, 0, 1])
        (0, 0, 0, 0)
    """

    _families = (GabidulinCode,)
    _encoder = "PolynomialEvaluation"


class _FastListDecoder(_FastDecoder):
    """A list decoder of Sage's code."""

    _decoder_type = {"hard-decision", "always-succeed", "list-decoder"}

    def __init__(self, code: Any, tau: int | None = None, work_limit: Any = None):
        """
        Take the radius: by default the largest that ``work_limit`` allows.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGuruswamiSudanDecoder(C, tau=3)
            Fast GuruswamiSudan list decoder of radius 3 for [7, 2, 6] Reed-Solomon Code over GF(7)
        """
        super().__init__(code, tau=tau, work_limit=work_limit)

    def parameters(self) -> tuple[Any, Any]:
        """
        Return the multiplicity and the list size.

        EXAMPLES::

            sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
            sage: FastGuruswamiSudanDecoder(C, tau=3).parameters()
            (1, 2)
        """
        return self._inner.parameters()


class FastGuruswamiSudanDecoder(_FastListDecoder):
    """
    The Guruswami-Sudan list decoder for Sage's generalized Reed-Solomon codes.

    EXAMPLES::

        sage: C = codes.GeneralizedReedSolomonCode(list(GF(7)), 2)
        sage: FastGuruswamiSudanDecoder(C, tau=3).decode_to_message([0, 1, 2, 3, 0, 0, 0])
        [0, x]
    """

    _families = (GeneralizedReedSolomonCode,)
    _algorithm = "GuruswamiSudan"


class FastPellikaanWuDecoder(_FastListDecoder):
    """
    The Pellikaan-Wu list decoder for Sage's Reed-Muller codes.

    EXAMPLES::

        sage: FastPellikaanWuDecoder(codes.ReedMullerCode(GF(5), 1, 2)).decoding_radius()
        13
    """

    _families = (QAryReedMullerCode, BinaryReedMullerCode)
    _algorithm = "PellikaanWu"


FAST_DECODERS: dict[str, Any] = {
    cls.__name__: cls
    for cls in (
        FastGRSDecoder,
        FastGabidulinDecoder,
        FastGuruswamiSudanDecoder,
        FastPellikaanWuDecoder,
    )
}

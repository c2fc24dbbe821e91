"""The decoders of Reed-Solomon-Gabidulin codes."""

from sage_codes.common.types import Array, Trace, WordLike
from sage_codes.engines.skew import partial_gcd
from sage_codes.engines.skew_erasures import BlockErasures, decode_with_erasures
from sage_codes.families.rsg.code import ReedSolomonGabidulinCode
from sage_codes.framework.decoders.base import decoder_of
from sage_codes.framework.decoders.erasure import ErasureDecoder
from sage_codes.framework.decoders.unique import UniqueDecoder


@decoder_of(ReedSolomonGabidulinCode, "Gao")
class RSGGaoDecoder(UniqueDecoder[ReedSolomonGabidulinCode]):
    """
    Gao's decoder for Ore polynomials, after Caruso and Durand.

    INPUT:

    - ``code`` -- a :class:`ReedSolomonGabidulinCode`
    """

    def _decode(self, words: Array) -> tuple[Array, Array]:
        """
        Decode many words.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C.decoder()._decode(C._read(C.zero())[None])[1].tolist()
            [True]
        """
        codewords, _, ok = self._code._engine.decode(words)
        return codewords, ok

    def trace(self, word: WordLike) -> Trace:
        """
        Return ``L``, ``P_tilde``, ``U``, ``V``, ``R`` and ``P``, or raise ``DecodingError``.

        They satisfy ``U * P_tilde + V * L == R == U * P``, and ``U`` is monic.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C.decoder().trace([1, t, t^2, 1, t, 0])["P"]
            1
        """
        C = self._code
        word = C._write(C._read(word))
        P = C.interpolate(self.decode_to_code(word))
        L, interpolant = C.annihilator(), C.interpolate(word)
        R, U = partial_gcd(L, interpolant, (C._n + C._k + 1) // 2)
        scale = C.ore_ring()([~U.leading_coefficient()])
        R, U = scale * R, scale * U
        V = (R - U * interpolant) // L
        return {"L": L, "P_tilde": interpolant, "U": U, "V": V, "R": R, "P": P}


@decoder_of(ReedSolomonGabidulinCode, "ErrorErasure")
class RSGErrorErasureDecoder(ErasureDecoder[ReedSolomonGabidulinCode, list[BlockErasures]]):
    """
    Gao's decoder with row and column erasures.

    The erasures are a pair (rows, columns), each with a list for every block. A row erasure
    is an element of `K` in the span of the block's error. A column erasure is a vector over
    the fixed field in the error's row space, or a position in the block. A set of positions
    or a 0/1 vector in place of the pair erases those symbols.

    INPUT:

    - ``code`` -- a :class:`ReedSolomonGabidulinCode`

    EXAMPLES::

        sage: K = GF(3)["t"].fraction_field(); t = K.gen()
        sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
        sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
        sage: C.decoder("ErrorErasure").decode_to_code(([t, 2 * t, t, 0, 1, 0], ([[t], []], [[], [1]])))
        (0, 0, 0, 0, 0, 0)
    """

    def _guess(self, word: Array, erased: list[BlockErasures]) -> Array | None:
        """
        Return a codeword, or ``None``.

        EXAMPLES::

            sage: K = GF(3)["t"].fraction_field(); t = K.gen()
            sage: X = OrePolynomialRing(K, K.derivation(), "X").gen()
            sage: C = ReedSolomonGabidulinCode(X.parent(), [0, 1], [[1, t, t^2]] * 2, 2)
            sage: C._write(C.decoder("ErrorErasure")._guess(C._read([1, 0, 0, 0, 0, 0]), C._erasures_.read({0})))
            (0, 0, 0, 0, 0, 0)
        """
        C = self._code
        classes, points = C._support
        message = decode_with_erasures(C._space_.skew, classes, points, C._k, word, erased)
        return None if message is None else C._encode(message[None])[0]

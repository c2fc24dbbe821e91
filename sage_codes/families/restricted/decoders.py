"""The decoders of symmetric, alternating and Hermitian rank-metric codes."""

from abc import abstractmethod

import numpy as np

from sage_codes.common.types import Array, Trace, WordLike
from sage_codes.engines.elimination import solve_in_field
from sage_codes.engines.skew_erasures import BlockErasures, decode_with_erasures
from sage_codes.families.restricted.code import RestrictedRankMetricCode
from sage_codes.framework.decoders.base import decoder_of
from sage_codes.framework.decoders.erasure import ErasureDecoder
from sage_codes.framework.decoders.unique import UniqueDecoder


class _InterpolationDecoder(UniqueDecoder[RestrictedRankMetricCode]):
    r"""
    The decoder of Kadir, Li and Zullo. A subclass solves the key equation.

    The coefficients of the error's polynomial `g` satisfy a linearized recurrence `\lambda`
    as long as its rank, and `d - 1` of them are those of the word's polynomial `\beta`.
    """

    @abstractmethod
    def _taps(self, known: Array) -> Array | None:
        """Take known coefficients (d - 1,) to the taps of a shortest recurrence, or ``None``."""

    def _error_polynomial(self, beta: Array) -> tuple[Array, Array] | None:
        r"""
        Return `\lambda` and `g`, or ``None``.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.decoder()._error_polynomial(C._read(C.zero()))[1].shape
            (7,)
        """
        code = self._code._construction
        known = np.roll(beta, -code.window)[: self._code._distance - 1]
        taps = self._taps(known)
        if taps is None or len(taps) > self._radius:
            return None
        return taps, np.roll(code.S.run_register(known, taps, code.size), code.window)

    def _decode(self, words: Array) -> tuple[Array, Array]:
        """
        Decode many words.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.decoder()._decode(C._read(C.zero())[None])[1].tolist()
            [True]
        """
        code = self._code._construction
        betas = code.beta(words)
        errors = code.A.zeros(betas.shape)
        for beta, error in zip(betas, errors, strict=True):
            if solution := self._error_polynomial(beta):
                error[:] = solution[1]
        messages, ok = code.messages(code.A.sub(betas, errors))
        codewords = code.encode(messages)
        return codewords, ok & self._within(words, codewords)

    def trace(self, word: WordLike) -> Trace:
        """
        Return the lists ``beta``, ``lambda``, ``g`` and ``f``, or raise ``DecodingError``.

        For a symmetric code with odd `n - d` they belong to the word after its last row and
        column have been annihilated, and lie in `GF(q^{n + 1})`.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C.decoder().trace([1, 0, 0, 0, 0, 0, 0])["f"]
            [0, 0, 0, 0, 0, 0, 0]
        """
        code, words = self._code._construction, self._code._read(word)[None]
        beta = code.beta(words)[0]
        solution = self._error_polynomial(beta)
        if solution is None or not self._decode(words)[1][0]:
            raise self._failure()
        values = {
            "beta": beta,
            "lambda": solution[0],
            "g": solution[1],
            "f": code.A.sub(beta, solution[1]),
        }
        return {name: code.A.elements(array) for name, array in values.items()}


@decoder_of(RestrictedRankMetricCode, "BerlekampMassey")
class RestrictedBerlekampMasseyDecoder(_InterpolationDecoder):
    """
    Interpolation decoding with the linearized Berlekamp-Massey algorithm.

    INPUT:

    - ``code`` -- a symmetric, alternating or Hermitian code
    """

    def _taps(self, known: Array) -> Array:
        """
        Return a shortest recurrence.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._arrays.elements(C.decoder()._taps(C._arrays.one.repeat(4)))
            [1]
        """
        return self._code._construction.S.berlekamp_massey(known)


@decoder_of(RestrictedRankMetricCode, "GaussianElimination")
class RestrictedGaussianEliminationDecoder(_InterpolationDecoder):
    """
    Interpolation decoding that solves the key equation as a linear system.

    INPUT:

    - ``code`` -- a symmetric, alternating or Hermitian code
    """

    def _taps(self, known: Array) -> Array | None:
        """
        Return a shortest recurrence, or ``None``. Pivots from the left make it shortest.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._arrays.elements(C.decoder("GaussianElimination")._taps(C._arrays.one.repeat(4)))
            [1]
        """
        code, t = self._code._construction, self._radius
        lags = np.arange(1, t + 1)
        system = code.A.frobenius(
            known[np.arange(t, len(known))[:, None] - lags], lags * code.power
        )
        taps = solve_in_field(code.A, system, known[t:])
        return None if taps is None else taps[: lags[code.A.nonzero(taps)].max(initial=0)]


@decoder_of(RestrictedRankMetricCode, "ErrorErasure")
class RestrictedErrorErasureDecoder(ErasureDecoder[RestrictedRankMetricCode, list[BlockErasures]]):
    """
    Decoding with erased rows and columns of the matrix.

    The erasures are a pair (rows, columns) of lists of indices. In place of an index, a vector
    `u` among the rows allows any error `u^T x`, and `v` among the columns any error `x^T v`.

    INPUT:

    - ``code`` -- a symmetric, alternating or Hermitian code

    EXAMPLES::

        sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
        sage: C.decoder("ErrorErasure").decode_to_code((matrix(7, 7, {(0, 3): 1, (5, 2): 1, (6, 6): 1}), ([0], [2])))
        (0, 0, 0, 0, 0, 0, 0)
    """

    def _guess(self, word: Array, erased: list[BlockErasures]) -> Array | None:
        """
        Decode in the Gabidulin code that holds this one.

        EXAMPLES::

            sage: C = SymmetricRankMetricCode(GF(2), 7, 5)
            sage: C._write(C.decoder("ErrorErasure")._guess(C._read([1] + [0] * 6), C._erasures_.read({0})))
            (0, 0, 0, 0, 0, 0, 0)
        """
        C, code = self._code, self._code._construction
        values, vectors = erased[0]
        known = BlockErasures(
            code.inflate(values), C._host._space_.expansion.up(C._space_.expansion.down(vectors))
        )
        classes = code.A.one.repeat(C._n)
        found = decode_with_erasures(
            code.S, classes, code.points, code.k, code.inflate(word), [known]
        )
        if found is None:
            return None
        messages, ok = code.from_gabidulin(found[None])
        return code.encode(messages)[0] if ok[0] else None

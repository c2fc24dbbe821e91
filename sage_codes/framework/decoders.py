"""
The base classes of every decoder

They convert the input and the output. A subclass is only its algorithm, on arrays.
"""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any, TypeVar

import numpy as np
from sage.categories.cartesian_product import cartesian_product
from sage.coding.decoder import Decoder, DecodingError
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from sage_codes.common.arguments import brief, integer, is_sequence, sequence
from sage_codes.common.storage import Stored, stored
from sage_codes.engines.arithmetic import Array
from sage_codes.engines.dispatch import list_cost
from sage_codes.engines.list_parameters import ListParameters, choose_parameters
from sage_codes.framework.foreign import try_decoding

_Class = TypeVar("_Class", bound=type)


def decoder_of(family: Any, name: str) -> Callable[[_Class], _Class]:
    """
    Register a decoder class with a family of codes, and for storage.

    EXAMPLES::

        sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
        sage: C.decoders_available()  # indirect doctest
        ['BerlekampWelch', 'ErrorErasure', 'Gao', 'GuruswamiSudan']
    """

    def register(cls: Any) -> Any:
        cls._family, cls._name, family._registered_decoders[name] = family, name, cls
        return stored(cls)

    return register


class UniqueDecoder(Stored, Decoder):
    """
    A decoder that returns one codeword.

    A subclass implements ``_decode``, which takes an array of words and returns the codewords
    and the flags of success. Or it implements ``_decode_one``, which returns a codeword or
    ``None``.
    """

    _decoder_type = {"hard-decision", "always-succeed", "half-minimum-distance"}
    _family: Any
    _name: str
    _decode_one: Any

    def __init__(self, code: Any):
        """
        Take the code, and compute nothing.

        EXAMPLES::

            sage: HRSGaoDecoder(GF(2))
            Traceback (most recent call last):
            ...
            TypeError: code must be a HyperderivativeReedSolomonCode, not Finite Field of size 2
        """
        if not isinstance(code, self._family):
            raise TypeError(f"code must be a {self._family.__name__}, not {brief(code)}")
        Decoder.__init__(self, code, None, "EvaluationVector")
        self._radius = (code._distance - 1) // 2

    def _parameters(self) -> dict[str, Any]:
        """
        Return the code.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: list(C.decoder()._parameters())
            ['code']
        """
        return {"code": self._code}

    def _title(self) -> str:
        """
        Name the decoder.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder()._title()
            'Gao decoder'
        """
        return f"{self._name} decoder"

    def _repr_(self) -> str:
        """
        Describe the decoder.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder()
            Gao decoder for [8, 4, 5] HRS code of multiplicity 2 over GF(7)
        """
        return f"{self._title()} for {self._code}"

    def _latex_(self) -> str:
        r"""
        Typeset the description.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: latex(C.decoder())
            \textnormal{Gao decoder for }\textnormal{[8, 4, 5] HRS code of multiplicity 2 over GF(7)}
        """
        return rf"\textnormal{{{self._title()} for }}{self._code._latex_()}"

    def _instance_decoder_type(self) -> set[str]:
        """
        Return a copy of the type.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: sorted(C.decoder().decoder_type())  # indirect doctest
            ['always-succeed', 'half-minimum-distance', 'hard-decision']
        """
        return set(self._decoder_type)

    def _decode(self, words: Array) -> tuple[Array, Array]:
        """
        Decode the words one by one.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("BerlekampWelch")._decode(C._read(C.zero())[None])[1].tolist()
            [True]
        """
        codewords, ok = words.copy(), np.zeros(len(words), bool)
        for i, word in enumerate(words):
            codeword = self._decode_one(word)
            if codeword is not None:
                codewords[i], ok[i] = codeword, True
        return codewords, ok

    def _within(self, words: Array, codewords: Array) -> Array:
        """
        Return whether each codeword lies within the radius of its word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: w = C._read(C.zero())[None]
            sage: C.decoder()._within(w, w).tolist()
            [True]
        """
        return self._code._measure.weights(self._code._arrays.sub(words, codewords)) <= self._radius

    def _failure(self) -> DecodingError:
        """
        Return the error for a word that cannot be decoded.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder()._failure()
            DecodingError('no codeword lies within NRT distance 2')
        """
        return DecodingError(
            f"no codeword lies within {self._code.metric()} distance {self._radius}"
        )

    def _codeword(self, word: Any) -> Array:
        """
        Return the array of the decoded word, or raise ``DecodingError``.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder()._codeword(C.zero()).shape
            (8,)
        """
        codewords, ok = self._decode(self._code._read(word)[None])
        if not ok[0]:
            raise self._failure()
        return codewords[0]

    def _message(self, codeword: Array) -> Any:
        """
        Return the message vector of a codeword.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder()._message(C._read([1, 0] * 4))
            (1, 0, 0, 0)
        """
        return self._code._write_message(self._code._unencode(codeword[None])[0][0])

    def _decode_batch(self, words: list[Any]) -> list[Any]:
        """
        Return a codeword or ``None`` for each word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder()._decode_batch([C.zero()])
            [(0, 0, 0, 0, 0, 0, 0, 0)]
        """
        C = self._code
        codewords, ok = self._decode(np.stack([C._read(word) for word in words]))
        return [C._write(c) if good else None for c, good in zip(codewords, ok, strict=True)]

    def input_space(self) -> Any:
        """
        Return the space of words.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder().input_space()
            Vector space of dimension 8 over Finite Field of size 7
        """
        return self._code.ambient_space()

    def backend(self) -> str:
        """
        Return ``"generic"``, or else the instructions with which the kernel runs.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder().backend() == C.backend()
            True
        """
        return self._code.backend()

    def decoding_radius(self) -> Integer:
        """
        Return the weight up to which every error is corrected.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder().decoding_radius()
            2
        """
        return Integer(self._radius)

    def decode_to_code(self, r: Any) -> Any:
        """
        Return the codeword for a received word, or raise ``DecodingError``.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder().decode_to_code([4, 5, 1, 5, 2, 6, 6, 4])
            (4, 4, 1, 5, 2, 5, 6, 4)
        """
        return self._code._write(self._codeword(r))

    def decode_to_message(self, r: Any) -> Any:
        """
        Return the message vector for a received word, or raise ``DecodingError``.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder().decode_to_message([4, 5, 1, 5, 2, 6, 6, 4])
            (5, 2, 3, 1)
        """
        return self._message(self._codeword(r))

    def decode_many(self, words: Iterable[Any]) -> list[Any]:
        """
        Return what ``decode_to_code`` returns for each word, and ``None`` where it fails.

        ``words`` is any iterable, or a matrix with a word in each row.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder().decode_many([[1, 0] * 4, [0, 1] * 4])
            [(1, 0, 1, 0, 1, 0, 1, 0), None]
        """
        if not (is_sequence(words) or isinstance(words, Matrix)):
            raise TypeError(f"words must be an iterable of words, not {brief(words)}")
        pending, results = iter(words), []
        while batch := list(islice(pending, self._code._batch)):
            results += self._decode_batch(batch)
        return results


class ErasureDecoder(UniqueDecoder):
    """
    A decoder for pairs (word, erasures).

    It corrects an error of weight `t` beyond `e` erasures whenever `2t + e < d`. A subclass
    implements ``_guess``, which returns a codeword or ``None``.
    """

    _decoder_type = UniqueDecoder._decoder_type | {"error-erasure"}
    _guess: Any

    def _codeword(self, word: Any) -> Array:
        """
        Decode a pair, and check the distance beyond the erasures.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure")._codeword((C.zero(), set(range(5))))
            Traceback (most recent call last):
            ...
            sage.coding.decoder.DecodingError: the erasures weigh 6, and the limit is 4
        """
        C = self._code
        if not is_sequence(word) or len(pair := sequence("the input", word)) != 2:
            raise TypeError(f"the input must be a pair (word, erasures), not {brief(word)}")
        received = C._read(pair[0])
        erasures = C._read_erasures(pair[1])
        codeword = self._guess(received, erasures)
        error = received if codeword is None else C._arrays.sub(received, codeword)
        count, weight = C._measure.erasure_cost(erasures, error)
        if count >= C._distance:
            raise DecodingError(f"the erasures weigh {count}, and the limit is {C._distance - 1}")
        if codeword is None or 2 * weight + count >= C._distance:
            radius = self.decoding_radius(count)
            raise DecodingError(f"no codeword lies within distance {radius} beyond the erasures")
        return codeword

    def _decode_batch(self, words: list[Any]) -> list[Any]:
        """
        Return a codeword or ``None`` for each pair.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure")._decode_batch([(C.zero(), set(range(5)))])
            [None]
        """
        return [try_decoding(self, pair) for pair in words]

    def input_space(self) -> Any:
        """
        Return the space of pairs of a word and its erasures.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: len(C.decoder("ErrorErasure").input_space().cartesian_factors())
            2
        """
        return cartesian_product([self._code.ambient_space(), self._code._erasure_space()])

    def decoding_radius(self, number_erasures: int = 0) -> Integer:
        """
        Return the weight of the errors that are corrected beyond erasures of this weight.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("ErrorErasure").decoding_radius(2)
            1
        """
        most = self._code._distance - 1
        return Integer((most - integer("number_erasures", number_erasures, 0, most)) // 2)


class ListDecoder(UniqueDecoder):
    """
    A decoder that returns all codewords within ``tau``, the nearest first.

    A subclass implements ``_candidates``, which returns codewords that include those.
    """

    _decoder_type = {"hard-decision", "always-succeed", "list-decoder"}
    _candidates: Any

    def _title(self) -> str:
        """
        Name the decoder and its radius.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan")._title()
            'GuruswamiSudan list decoder of radius 3'
        """
        return f"{self._name} list decoder of radius {self._radius}"

    def _list(self, word: Array) -> list[Array]:
        """
        Return the codewords within the radius: by distance, and then by their symbols.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: len(C.decoder("GuruswamiSudan")._list(C._read(C.zero())))
            1
        """
        A, found = self._code._arrays, self._candidates(word)
        if not len(found):
            return []
        found = np.stack(found)
        distances = self._code._measure.weights(A.sub(found, word)).tolist()
        near = [(d, c) for d, c in zip(distances, found, strict=True) if d <= self._radius]
        keyed = {(d, *A.integers(c).ravel().tolist()): c for d, c in near}
        return [keyed[key] for key in sorted(keyed)]

    def _decode_batch(self, words: list[Any]) -> list[Any]:
        """
        Return the list of each word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan")._decode_batch([C.zero()])
            [[(0, 0, 0, 0, 0, 0, 0, 0)]]
        """
        return [self.decode_to_code(word) for word in words]

    def decode_to_code(self, r: Any) -> list[Any]:
        """
        Return the codewords within ``tau`` of a word, the nearest first. There may be none.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan").decode_to_code([4, 5, 1, 5, 2, 6, 6, 4])
            [(4, 4, 1, 5, 2, 5, 6, 4), (4, 5, 1, 1, 2, 6, 2, 6)]
        """
        return [self._code._write(c) for c in self._list(self._code._read(r))]

    def decode_to_message(self, r: Any) -> list[Any]:
        """
        Return the message vectors of the codewords within ``tau``, the nearest first.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan").decode_to_message([4, 5, 1, 5, 2, 6, 6, 4])
            [(5, 2, 3, 1), (2, 4, 0, 5)]
        """
        return [self._message(c) for c in self._list(self._code._read(r))]


class JohnsonDecoder(ListDecoder):
    """A list decoder that interpolates with multiplicities, up to the Johnson radius."""

    def __init__(self, code: Any, tau: int | None = None, work_limit: Any = None):
        """
        Choose the multiplicity and the list size.

        INPUT:

        - ``tau`` -- the radius; by default the largest that the work limit allows
        - ``work_limit`` -- the most operations for a word: `2^{28}` by default, or ``Infinity``

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan", tau=4)
            Traceback (most recent call last):
            ...
            ValueError: tau must be at most the Johnson radius 3, not 4
        """
        super().__init__(code)
        k = self._dimension()
        self._plan: ListParameters = choose_parameters(code._n, k, tau, work_limit, self._cost())
        self._radius = self._plan.tau

    def _dimension(self) -> int:
        """
        Return the dimension of the Reed-Solomon code that is decoded.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan")._dimension()
            4
        """
        return self._code._k

    def _cost(self) -> Callable[[int, int], int]:
        """
        Return the work as a function of the number of conditions and the list size.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan")._cost()(10, 1)
            200
        """
        return list_cost(self._code._alphabet.order(), self._code._alphabet.characteristic())

    def _parameters(self) -> dict[str, Any]:
        """
        Return the code and the radius. A radius that was once allowed always loads.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan")._parameters()["tau"]
            3
        """
        return {"code": self._code, "tau": self._radius, "work_limit": float("inf")}

    def multiplicity(self) -> Integer:
        """
        Return the order of the zeros of the interpolation polynomial.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan").multiplicity()
            10
        """
        return Integer(self._plan.multiplicity)

    def list_size(self) -> Integer:
        """
        Return the degree in `Y` of the interpolation polynomial.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan").list_size()
            16
        """
        return Integer(self._plan.list_size)

    def parameters(self) -> tuple[Integer, Integer]:
        """
        Return the multiplicity and the list size.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan").parameters()
            (10, 16)
        """
        return self.multiplicity(), self.list_size()

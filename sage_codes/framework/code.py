"""
The base class of every code

It keeps the contract that all codes share. A family
supplies the algorithms, which work on arrays of many words.
"""

import re
from collections.abc import Iterator
from inspect import signature
from typing import Any

import numpy as np
from sage.coding.abstract_code import AbstractCode
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from sage_codes.common.arguments import brief, integer, is_integer, sequence
from sage_codes.common.limits import LimitError, require
from sage_codes.common.storage import Stored
from sage_codes.engines.arithmetic import (
    Array,
    objects,
    random_generator,
    random_integers,
    to_digits,
)
from sage_codes.engines.dispatch import per_backend
from sage_codes.framework.channels import MetricErrorChannel, MetricErrorErasureChannel
from sage_codes.framework.conversion import Conversion
from sage_codes.framework.encoders import EvaluationPolynomialEncoder, EvaluationVectorEncoder
from sage_codes.framework.erasures import PositionErasures
from sage_codes.metrics.nrt import NRTMetric

BATCH_SYMBOLS = 2**16
ENCODERS: dict[str, type] = {
    "EvaluationVector": EvaluationVectorEncoder,
    "EvaluationPolynomial": EvaluationPolynomialEncoder,
}


class EvaluationCode(Stored, Conversion, PositionErasures, AbstractCode):
    """
    A code whose words are the values of polynomials.

    A family sets ``_alphabet``, ``_k`` (the length of a message) and ``_distance`` (the
    distance that its decoders rely on). It implements ``_parameters``, ``_repr_``,
    ``_encode``, ``_unencode`` and ``_polynomials``, and replaces any other
    private method whose default does not fit.
    """

    _distance: int
    _encode: Any
    _unencode: Any

    def __init__(self, base: Any, length: int, decoder: str, metric: str, category: Any):
        """
        Set up the parent, and compute nothing.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.length(), C.metric()
            (8, 'NRT')
        """
        AbstractCode.__init__(self, Integer(length), "EvaluationVector", decoder, metric)
        Parent.__init__(self, base=base, facade=True, category=category)
        self._n = int(length)
        self._decoders: dict[str, Any] = {}

    def _triple(self) -> str:
        """
        Return the length, the dimension and the distance, as text.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._triple()
            '[8, 4, 5]'
        """
        return f"[{self._n}, {self._k}, {self._distance}]"

    def _latex_(self) -> str:
        r"""
        Typeset the description.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: latex(C)
            \textnormal{[8, 4, 5] HRS code of multiplicity 2 over GF(7)}
        """
        text = re.sub(r"([_^{}&%#])", r"\\\1{}", repr(self))
        return rf"\textnormal{{{text}}}"

    @per_backend
    def _measure(self) -> Any:
        """
        The metric on arrays.

        EXAMPLES::

            sage: C = GeneralizedReedMullerCode(GF(4, "a"), 1, 2)
            sage: C._measure.largest
            16
        """
        return NRTMetric(self._arrays, self._n)

    @property
    def _message_order(self) -> Any:
        """
        The number of values of a symbol of a message, or ``None`` for infinitely many.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._message_order
            7
        """
        return self._message_arrays.order

    @property
    def _batch(self) -> int:
        """
        The number of words to treat at once.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._batch
            8192
        """
        require("symbols", self._n, "a word of this code")
        return max(1, BATCH_SYMBOLS // self._n)

    def _message_symbols(self, integers: Array) -> Array:
        """
        Return the symbols of messages that have these numbers.

        EXAMPLES::

            sage: import numpy as np
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._arrays.elements(C._message_symbols(np.array([5])))
            [5]
        """
        return self._message_arrays.from_integers(integers)

    def _random_messages(self, rng: np.random.Generator, count: int) -> Array:
        """
        Return random messages, which are uniform if the code is finite.

        EXAMPLES::

            sage: from sage_codes.engines.arithmetic import random_generator
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._random_messages(random_generator(), 3).shape
            (3, 4)
        """
        require("symbols", self._n, "a word of this code")
        if self._message_order is None:
            return self._message_arrays.random(rng, (count, self._k))
        return self._message_symbols(random_integers(rng, self._message_order, (count, self._k)))

    def _codewords(self, numbers: Array) -> Array:
        """
        Return the codewords that have these numbers.

        EXAMPLES::

            sage: import numpy as np
            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._write(C._codewords(np.array([1], np.uint64))[0])
            (1, 0, 1, 0, 1, 0, 1, 0)
        """
        return self._encode(self._message_symbols(to_digits(numbers, self._message_order, self._k)))

    def _batches(self) -> Iterator[Array]:
        """
        Return an iterator over arrays that hold every codeword once.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: sum(len(words) for words in C._batches())
            2401
        """
        size, step = len(self), self._batch
        ranges = (np.arange(i, min(i + step, size), dtype=np.uint64) for i in range(0, size, step))
        return map(self._codewords, ranges)

    def _enumerated_weights(self) -> list[Integer]:
        """
        Return the weight distribution, by enumeration.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C._enumerated_weights()
            [1, 0, 0, 0, 0, 96, 264, 744, 1296]
        """
        weights = map(self._measure.weights, self._batches())
        counts: Array = sum(np.bincount(w, minlength=self._n + 1) for w in weights)
        return list(map(Integer, counts))

    def _require_dual(self) -> None:
        """
        Refuse to build a dual of dimension 0.

        EXAMPLES::

            sage: HyperderivativeReedSolomonCode(GF(3), 1, 3)._require_dual()
            Traceback (most recent call last):
            ...
            ValueError: the dual is the zero code, and a code here has dimension at least 1
        """
        if self._k == self._n:
            raise ValueError("the dual is the zero code, and a code here has dimension at least 1")

    # The public interface

    def ambient_space(self) -> Any:
        """
        Return the space of words.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.ambient_space()
            Vector space of dimension 8 over Finite Field of size 7
        """
        return self._space

    def facade_for(self) -> tuple[Any]:
        """
        Return the parent of the codewords, in a tuple.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.facade_for()
            (Vector space of dimension 8 over Finite Field of size 7,)
        """
        return (self._space,)

    def backend(self) -> str:
        """
        Return ``"generic"``, or else the instructions with which the kernel runs this code.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.backend() in ("avx2", "portable", "generic")
            True
        """
        return self._arrays.name

    def dimension(self) -> Integer:
        """
        Return the number of symbols in a message.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.dimension()
            4
        """
        return Integer(self._k)

    def rate(self) -> Any:
        """
        Return the information per symbol, as a fraction.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.rate()
            1/2
        """
        return self.dimension() / self.length()

    def minimum_distance(self) -> Integer:
        """
        Return the minimum distance, in the code's own metric.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.minimum_distance()
            5
        """
        return Integer(self._distance)

    def cardinality(self) -> Any:
        """
        Return the number of codewords.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.cardinality()
            2401
        """
        if self._message_order is None:
            return Infinity
        words = self._k * self._message_order.bit_length() // 64
        require("symbols", words, "writing the number of codewords")
        return Integer(self._message_order) ** self._k

    def __len__(self) -> int:
        """
        Return the number of codewords, if they can be enumerated.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: len(C)
            2401
        """
        order, counted = self._message_order, min(self._k, 4096)
        task = "enumerating this code" if counted == self._k else "enumerating part of this code"
        require("enumeration", order**counted if order else float("inf"), task)
        return int(self.cardinality())

    def __iter__(self) -> Iterator[Any]:
        """
        Iterate over the codewords, within the limit ``enumeration``.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: len(set(C))
            2401
        """
        return (self._frozen(word) for words in self._batches() for word in words)

    def __getitem__(self, i: int) -> Any:
        """
        Return the codeword with this number, in the order of iteration.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C[8] == C.list()[8]
            True
        """
        if self._message_order is None:
            raise ValueError("the codewords of an infinite code have no numbers")
        if not is_integer(i) or not 0 <= i < self.cardinality():
            raise IndexError(f"i must be an integer below the number of codewords, not {brief(i)}")
        require("symbols", self._n, "a word of this code")
        return self._frozen(self._codewords(objects([int(i)]))[0])

    def __contains__(self, word: Any) -> bool:
        """
        Return whether the argument is a codeword, in any form.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: [1, 0] * 4 in C, "word" in C
            (True, False)
        """
        try:
            array = self._read(word)
        except LimitError:
            raise
        except (TypeError, ValueError):
            return False
        return bool(self._unencode(array[None])[1][0])

    def __call__(self, word: Any = 0) -> Any:
        """
        Return a codeword as a vector, or encode a message. A word takes precedence.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C([1, 0, 0, 0])
            (1, 0, 1, 0, 1, 0, 1, 0)
        """
        word = sequence("word", word) if isinstance(word, Iterator) else word
        try:
            array = self._read(word)
        except (TypeError, ValueError):
            return self.encode(word)
        if not self._unencode(array[None])[1][0]:
            raise ValueError(f"a word must lie in the code, but {brief(word)} does not")
        return self._write(array)

    def zero(self) -> Any:
        """
        Return the zero word.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.zero()
            (0, 0, 0, 0, 0, 0, 0, 0)
        """
        require("symbols", self._n, "a word of this code")
        return self._frozen(self._arrays.zeros((self._n,)))

    def _an_element_(self) -> Any:
        """
        Return a codeword.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.an_element()
            (1, 0, 1, 0, 1, 0, 1, 0)
        """
        require("symbols", self._n, "a word of this code")
        return self._frozen(self._encode(self._read_message([1] + [0] * (self._k - 1))[None])[0])

    def random_element(self) -> Any:
        """
        Return a random codeword, which is uniform if the code is finite.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.random_element() in C
            True
        """
        return self._frozen(self._encode(self._random_messages(random_generator(), 1))[0])

    def weight(self, word: Any) -> Integer:
        """
        Return the weight of a word in the code's metric.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.weight([0, 1, 1, 0, 0, 0, 0, 0])
            3
        """
        array = self._read(word)
        return Integer(self._measure.weights(array[None])[0])

    def distance(self, a: Any, b: Any) -> Integer:
        """
        Return the distance between two words in the code's metric.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.distance([1] * 8, [1, 0] * 4)
            4
        """
        a, b = self._read(a, "a"), self._read(b, "b")
        return Integer(self._measure.weights(self._arrays.sub(a, b)[None])[0])

    def sphere_size(self, weight: int) -> Integer:
        """
        Return the number of words of exactly this weight in the ambient space.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.sphere_size(2)
            384
        """
        weight = integer("weight", weight)
        if weight > self._n:
            return Integer(0)
        return self._measure.sphere_sizes(weight)[weight]

    def error_channel(self, weight: int) -> Any:
        """
        Return the channel that adds a uniformly random error of exactly this weight.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.weight(C.error_channel(3)(C.zero()))
            3
        """
        return MetricErrorChannel(self, weight)

    def error_erasure_channel(self, weight: int, erasures: Any) -> Any:
        """
        Return the channel with erasures, and an error of this weight beyond them.

        ``erasures`` is their weight or, in a rank metric, the numbers (rows, columns).

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.error_erasure_channel(1, 2)(C.zero())[1].hamming_weight()
            2
        """
        return MetricErrorErasureChannel(self, weight, erasures)

    def decoder(self, decoder_name: str | None = None, *args: Any, **options: Any) -> Any:
        """
        Return the decoder with this name, or the default one.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decoder("GuruswamiSudan", tau=2).decoding_radius()
            2
        """
        name = self._default_decoder_name if decoder_name is None else decoder_name
        if not isinstance(name, str) or name not in self._registered_decoders:
            known = ", ".join(self.decoders_available())
            raise ValueError(f"decoder_name must be one of {known}, not {brief(name)}")
        if args or options:
            known_options = list(signature(self._registered_decoders[name]).parameters.values())[1:]
            if all(option.kind != option.VAR_KEYWORD for option in known_options):
                names = [option.name for option in known_options]
                if unknown := sorted(set(options) - set(names)):
                    raise TypeError(f"the decoder {name} has the options {names}, not {unknown}")
            return self._registered_decoders[name](self, *args, **options)
        if name not in self._decoders:
            self._decoders[name] = self._registered_decoders[name](self)
        return self._decoders[name]

    def decode_to_message(
        self, word: Any, decoder_name: str | None = None, *args: Any, **options: Any
    ) -> Any:
        """
        Return the message vector, or a list of them from a list decoder.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.decode_to_message([1, 1] + [1, 0] * 3, "GuruswamiSudan", tau=2)
            [(1, 0, 0, 0)]
        """
        return self.decoder(decoder_name, *args, **options).decode_to_message(word)

    def add_decoder(self, name: str, decoder: type) -> None:
        """
        Add a decoder to this code alone. Pickles do not keep it.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.add_decoder("Mine", HRSGaoDecoder)
            sage: "Mine" in C.decoders_available()
            True
        """
        if name in self._registered_decoders:
            raise ValueError(f"there is already a decoder named {name!r}")
        self._registered_decoders: dict[str, type] = {**self._registered_decoders, name: decoder}

    def add_encoder(self, name: str, encoder: type) -> None:
        """
        Add an encoder to this code alone. Pickles do not keep it.

        EXAMPLES::

            sage: C = HyperderivativeReedSolomonCode(vector(GF(7), [1, 2, 3, 4]), 2, 4)
            sage: C.add_encoder("Mine", EvaluationVectorEncoder)
            sage: "Mine" in C.encoders_available()
            True
        """
        if name in self._registered_encoders:
            raise ValueError(f"there is already an encoder named {name!r}")
        self._registered_encoders: dict[str, type] = {**self._registered_encoders, name: encoder}

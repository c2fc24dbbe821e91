# Packed words, for weights and distances.

cdef class PackedWords:
    """Generators of a group of words, as ``packing.hpp`` lays them out."""

    cdef AnyPackedWords* words

    def __cinit__(self, str kind, integers, uint64_t modulus, shape, keys, size_t register_bits):
        """
        Take the digits of the words. For ``"nested"`` and ``"levels"``, ``shape`` is (blocks, digits of a symbol).
        For ``"Lee"`` it is (length,), and for ``"ranks"`` (order of the field, its sums, its products, heights, widths).
        ``keys`` has the shifts or the values of that packing.

        EXAMPLES::

            sage: from array import array; from sage_codes.engines.native.kernel import PackedWords
            sage: PackedWords("nested", array("Q", [1, 3]), 3, (2, 1), [0], 512)
            Traceback (most recent call last):
            ...
            ValueError: a digit is out of range
        """
        if kind == "nested":
            blocks, digits = shape
            self.words = make_nested_words(limbs(integers), modulus, blocks, digits, keys, register_bits)
        elif kind == "levels":
            blocks, digits = shape
            self.words = make_level_words(limbs(integers), modulus, blocks, digits, keys, register_bits)
        elif kind == "Lee":
            self.words = make_lee_words(limbs(integers), modulus, shape[0], keys, register_bits)
        else:
            q, sums, products, heights, widths = shape
            self.words = make_rank_words(
                limbs(integers), modulus, q, limbs(sums), limbs(products), heights, widths, keys, register_bits
            )

    def __dealloc__(self):
        del self.words

    def append(self, integers):
        """
        Take further words.

        EXAMPLES::

            sage: from array import array; from sage_codes.engines.native.kernel import PackedWords
            sage: W = PackedWords("Lee", array("Q", []), 8, (2,), [], 512); W.append(array("Q", [3, 6])); W.walk([], 0, 0, 0, 1, True)
            [5, 1]
        """
        self.words.append(limbs(integers))

    def walk(self, orders, size_t offset, size_t inner, uint64_t start, uint64_t stop, bint tally):
        """
        Return pairs (key, count) or, without ``tally``, the least key with its step and its entry of the table.

        EXAMPLES::

            sage: from array import array; from sage_codes.engines.native.kernel import PackedWords
            sage: PackedWords("nested", array("Q", [1, 1, 1, 2]), 3, (2, 1), [0], 512).walk([3], 1, 0, 0, 3, False)
            [1, 1, 0]
        """
        return self.words.walk(orders, offset, inner, start, stop, tally)

    def lightest(self, size_t rows, size_t m, costs, leading, size_t w, size_t tail, moduli, residues, uint64_t bound):
        """
        Return the offset and the terms of the first among the lightest sums of the cost ``w``, if that weighs less than the bound.

        EXAMPLES::

            sage: from array import array; from sage_codes.engines.native.kernel import PackedWords
            sage: PackedWords("nested", array("Q", [1, 1, 1, 1]), 3, (2, 1), [0], 512).lightest(2, 1, array("Q", [0, 1, 1]), [1], 2, 1, [], [], 2)
            [0, 1, 5]
        """
        cdef Terms terms
        terms.rows, terms.m, terms.costs, terms.leading = rows, m, limbs(costs), leading
        return self.words.lightest(terms, w, tail, moduli, residues, bound)

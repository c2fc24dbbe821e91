// The product of a long word of zeros and ones with a table over a binary field: the syndromes of a
// binary BCH or Goppa code.
//
// The bits of the table are checks over GF(2). Their reduced basis takes a word to one that has the
// same product and is 0 outside the pivots, so only those few rows of the table are added.
#pragma once

#include "elimination.hpp"
#include "processor.hpp"

namespace sage_codes {

template <class F>
class BinaryWords {
    using T = typename F::T;
    using Vector = std::vector<T>;
    typedef T Lanes __attribute__((vector_size(32), aligned(1), may_alias));
    typedef u64 Block __attribute__((vector_size(32), aligned(1), may_alias));
    static constexpr size_t bits = 8 * sizeof(T), lanes = 32 / sizeof(T);

    const F& field;
    const size_t n, width, blocks;  // of 256 bits
    Limbs basis;
    Vector rows;  // of the table, at the pivots

    // Bit b of lane l holds entry b lanes + l of its block, which needs no shuffle. Return whether
    // the entries are all 0 or 1.
    __attribute__((always_inline)) bool pack(const T* word, u64* packed) const {
        T last[256] = {};
        std::copy(word + 256 * (blocks - 1), word + n, last);
        Lanes all = {};
        for (size_t i = 0; i < blocks; i++) {
            const Lanes* entries = (const Lanes*)(i + 1 < blocks ? word + 256 * i : last);
            Lanes sum = {};
            for (size_t b = bits; b-- > 0;) sum = sum + sum + entries[b], all |= entries[b];
            ((Lanes*)packed)[i] = sum;
        }
        for (size_t l = 0; l < lanes; l++)
            if (all[l] > 1) return false;
        return true;
    }

    __attribute__((always_inline)) bool multiply_anywhere(const T* word, T* product) const {
        Limbs packed(4 * blocks);
        if (!pack(word, packed.data())) return false;
        const Block *check = (const Block*)basis.data(), *const y = (const Block*)packed.data();
        std::vector<const T*> chosen(rows.size() / width);
        size_t count = 0;
        for (size_t i = 0; i < rows.size(); i += width, check += blocks) {
            Block sum = {}, other = {};
            size_t j = 0;
            for (; j + 1 < blocks; j += 2) sum ^= check[j] & y[j], other ^= check[j + 1] & y[j + 1];
            if (j < blocks) sum ^= check[j] & y[j];
            sum ^= other;
            chosen[count] = &rows[i],
            count += __builtin_parityll(sum[0] ^ sum[1] ^ sum[2] ^ sum[3]);
        }
        for (size_t l = 0; l < width; l += lanes) {
            Lanes sum = {};
            for (size_t i = 0; i < count; i++) sum ^= *(const Lanes*)(chosen[i] + l);
            *(Lanes*)(product + l) = sum;
        }
        return true;
    }

#ifdef SAGE_CODES_X86
    SAGE_CODES_AVX2 bool multiply_with_avx2(const T* word, T* product) const {
        return multiply_anywhere(word, product);
    }
#endif

public:
    // The table has n rows, whose width is a multiple of `lane`.
    BinaryWords(const F& field, const Vector& table, size_t n)
        : field(field), n(n), width(table.size() / n), blocks((n + 255) / 256) {
        const BitVectors V{256 * blocks};
        basis.resize(width * field.degree * V.size);
        Vector column(n), plane(n);
        for (size_t j = 0; j < width; j++) {
            for (size_t i = 0; i < n; i++) column[i] = table[i * width + j];
            for (unsigned b = 0; b < field.degree; b++) {
                for (size_t i = 0; i < n; i++) plane[i] = column[i] >> b & 1;
                pack(plane.data(), &basis[(j * field.degree + b) * V.size]);
            }
        }
        const Limbs pivots = row_reduce(V, basis, V.length);
        basis.resize(pivots.size() * V.size);
        for (size_t bit : pivots) {
            const T* row =
                &table[(bit / 256 * 256 + bit % bits * lanes + bit % 256 / bits) * width];
            rows.insert(rows.end(), row, row + width);
        }
    }

    // Return the product, or nothing for a word with another symbol.
    Vector multiply(const Vector& word) const {
        Vector product(width);
        spend(basis.size());
#ifdef SAGE_CODES_X86
        if (field.shuffles)
            return multiply_with_avx2(word.data(), product.data()) ? product : Vector();
#endif
        return multiply_anywhere(word.data(), product.data()) ? product : Vector();
    }
};

}  // namespace sage_codes

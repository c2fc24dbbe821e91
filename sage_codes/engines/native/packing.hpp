// Words as a few limbs, so that one instruction adds or compares many symbols.
//
// A word is made of digits modulo N. Its key counts, for each j, the blocks that weigh more than j,
// and shifts that count left by a number of bits that the caller gives. With no shifts the key is
// the weight. With shifts that keep the counts apart, it says how many blocks have each weight.
#pragma once

#include <memory>

#include "common.hpp"
#include "processor.hpp"

namespace sage_codes {

// The differences between the entries of a table and one word. Limb l of entry i is at
// table[l * stride + i]. Up to `overrun` further entries are read, and their keys written.
struct Batch {
    const u64 *word, *table;
    size_t stride, count;
    u64 *keys, bound;
};
constexpr size_t overrun = 32;

struct NestedShape {
    size_t limbs, depth, planes;
    Limbs shifts;       // one for each depth
    size_t side, used;  // the blocks in a limb, and the bits that they take
};

struct RankShape {
    Limbs heights, widths;
    Limbs shifts;  // none, or one for each row of each block
};

struct Loops {
    bool (*nested)(const NestedShape&, const Batch&);
    bool (*levels)(const NestedShape&, const Limbs&, const Batch&);
    bool (*lee)(const NestedShape&, u64, const Limbs&, const Batch&);
    bool (*ranks)(const RankShape&, const Batch&);
};

namespace baseline {
typedef u64 Lanes __attribute__((vector_size(16)));
#define SAGE_CODES_LANES
inline Lanes count_bits(Lanes x) {
#ifdef SAGE_CODES_ARM
    return (Lanes)vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8((uint8x16_t)x))));
#else
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    x = (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f;
    x += x >> 8, x += x >> 16, x += x >> 32;
    return x & 127;
#endif
}
#include "packed_loops.hpp"
}  // namespace baseline

#ifdef SAGE_CODES_X86
namespace avx2 {
typedef u64 Lanes __attribute__((vector_size(32)));
#define SAGE_CODES_LANES SAGE_CODES_AVX2
SAGE_CODES_LANES inline Lanes count_bits(Lanes x) {
    // One nibble looks up 4 plus its count, and the other 4 minus its count.
    const __m256i more =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(4, 5, 5, 6, 5, 6, 6, 7, 5, 6, 6, 7, 6, 7, 7, 8));
    const __m256i less = _mm256_sub_epi8(_mm256_set1_epi8(8), more);
    const u64 nibbles = 0x0f0f0f0f0f0f0f0f;
    return (Lanes)_mm256_sad_epu8(_mm256_shuffle_epi8(more, (__m256i)(x & nibbles)),
                                  _mm256_shuffle_epi8(less, (__m256i)(x >> 4 & nibbles)));
}
#include "packed_loops.hpp"
}  // namespace avx2

namespace avx512 {
typedef u64 Lanes __attribute__((vector_size(64)));
#define SAGE_CODES_LANES __attribute__((target("avx512f,avx512vpopcntdq")))
SAGE_CODES_LANES inline Lanes count_bits(Lanes x) { return (Lanes)_mm512_popcnt_epi64((__m512i)x); }
#include "packed_loops.hpp"
}  // namespace avx512
#endif

// The loops for the widest registers that the processor has, up to so many bits.
inline Loops loops([[maybe_unused]] size_t bits) {
#ifdef SAGE_CODES_X86
    if (bits >= 512 && __builtin_cpu_supports("avx512vpopcntdq")) return avx512::loops;
    if (bits >= 256 && has_avx2()) return avx2::loops;
#endif
    return baseline::loops;
}

// Add digits modulo N, each of which has a plane for each of its bits. This is a ripple-carry
// adder, and then the subtraction of N wherever that leaves no borrow.
__attribute__((always_inline)) inline void add_planes(u64* sum, const u64* x, const u64* y,
                                                      size_t size, size_t bits, u64 N) {
    if (bits == 1) {
        for (size_t l = 0; l < size; l++) sum[l] = x[l] ^ y[l];
        return;
    }
#pragma GCC unroll 2
    for (size_t at = 0; at < size; at += bits) {
        u64 carry = 0, borrow = 0, less[32];
#pragma GCC unroll 2
        for (size_t i = 0; i < bits; i++) {
            const u64 a = x[at + i], b = y[at + i], s = a ^ b ^ carry, n = -(N >> i & 1);
            carry = (a & b) | (carry & (a ^ b));
            sum[at + i] = s, less[i] = s ^ n ^ borrow;
            borrow = (~s & (n | borrow)) | (n & borrow);
        }
        const u64 reduced = carry | ~borrow;
#pragma GCC unroll 2
        for (size_t i = 0; i < bits; i++) sum[at + i] ^= (sum[at + i] ^ less[i]) & reduced;
    }
}

// What a search asks of packed words.
struct Packing {
    u64 modulus = 2;     // N times a word is zero
    size_t entries = 0;  // the integers of a word as it crosses the boundary
    size_t size = 0;     // its limbs once it is packed
    u64 largest = 0;     // no key is larger

    virtual ~Packing() = default;
    virtual void pack(const u64* integers, u64* word) const = 0;       // into zeros
    virtual void add(u64* sum, const u64* x, const u64* y) const = 0;  // the sum may be x or y
    // Write the keys, and return false only if none is below the bound.
    virtual bool weigh(const Batch& batch) const = 0;

protected:
    // Note that a key may count so many blocks at this shift.
    void count_blocks(u64 blocks, u64 shift) {
        require(shift < 62 && blocks <= ((u64(1) << 62) - largest) >> shift, "a key is too large");
        largest += blocks << shift;
    }

    // Note that a key is a sum of so many of these values.
    void set_largest(size_t count, const Limbs& values) {
        const u64 most = values.empty() ? 0 : *std::max_element(values.begin(), values.end());
        require(!__builtin_mul_overflow(most, count, &largest) && !(largest >> 62),
                "a key is too large");
    }
};

// The Hamming and NRT metrics. A word crosses with the shape (depth, digits of a symbol, blocks),
// and a block weighs the depths from its first symbol that is not zero on. Each bit of each digit
// is a plane, with a bit for each block. If few blocks would leave the limbs half empty, and only
// weights are wanted, a limb has all depths of its blocks, one after another.
class NestedPacking : public Packing {
    const size_t blocks, digits, bits, depth, fold;  // `fold` depths share a limb

    static size_t folding(size_t blocks, const Limbs& shifts) {
        const size_t depth = shifts.size(), zeros = std::count(shifts.begin(), shifts.end(), 0);
        if (depth < 2 || depth > 64 || zeros < depth) return 1;
        return 2 * ((blocks - 1) / (64 / depth) + 1) <= (blocks + 63) / 64 * depth ? depth : 1;
    }

protected:
    const NestedShape shape;
    const Loops loop;

public:
    NestedPacking(u64 N, size_t blocks, size_t digits, const Limbs& shifts, size_t register_bits)
        : blocks(checked_product(blocks, 1)),
          digits(digits),
          bits(ceiling_log(N)),
          depth(shifts.size()),
          fold(folding(blocks, shifts)),
          shape{(blocks + 64 / fold - 1) / (64 / fold),
                depth / fold,
                checked_product(digits, bits),
                shifts,
                64 / fold,
                64 / fold * fold},
          loop(loops(register_bits)) {
        require(2 <= N && N <= u64(1) << 32, "the modulus is out of range");
        modulus = N, entries = checked_product(checked_product(depth, digits), blocks);
        size = checked_product(shape.limbs * shape.depth, shape.planes);
        for (u64 shift : shifts) count_blocks(blocks, shift);
    }

    void pack(const u64* integers, u64* word) const override {
        for (size_t j = 0; j < depth; j++)
            for (size_t d = 0; d < digits; d++)
                for (size_t b = 0, limb = 0; b < blocks; limb++) {
                    u64* const planes =
                        word + ((limb * shape.depth + j / fold) * digits + d) * bits;
                    for (size_t at = j % fold * shape.side, end = std::min(blocks, b + shape.side);
                         b < end; b++, at++) {
                        const u64 x = *integers++;
                        require(x < modulus, "a digit is out of range");
                        for (size_t i = 0; i < bits; i++) planes[i] |= (x >> i & 1) << at;
                    }
                }
    }

    void add(u64* sum, const u64* x, const u64* y) const override {
        add_planes(sum, x, y, size, bits, modulus);
    }

    bool weigh(const Batch& batch) const override { return loop.nested(shape, batch); }
};

// Weights over a chain ring, that depend on the level of each symbol. The depths of a symbol are
// its products with falling powers of the prime, and it has the value of the first that is not
// zero.
class LevelPacking : public NestedPacking {
    Limbs steps;  // from each value to the next, modulo 2^64

public:
    // The shifts only keep the depths in limbs of their own.
    LevelPacking(u64 N, size_t length, size_t digits, const Limbs& values, size_t register_bits)
        : NestedPacking(N, length, digits, Limbs(values.size(), 1), register_bits), steps(values) {
        set_largest(length, values);
        for (size_t j = 1; j < values.size(); j++) steps[j - 1] -= values[j];
    }

    bool weigh(const Batch& batch) const override { return loop.levels(shape, steps, batch); }
};

// Weights over Z/N: the Lee weight of each symbol or, with values, the one for that Lee weight.
class LeePacking : public NestedPacking {
    const Limbs values;  // for the weights from 1

public:
    LeePacking(u64 N, size_t length, const Limbs& values, size_t register_bits)
        : NestedPacking(N, length, 1, {0}, register_bits), values(values) {
        require(values.empty() || values.size() == N / 2, "each Lee weight must have a value");
        set_largest(length, values.empty() ? Limbs{N / 2} : values);
    }

    bool weigh(const Batch& batch) const override {
        return loop.lee(shape, modulus, values, batch);
    }
};

// The words of another packing, each followed by the digits of a label. Those weigh nothing. A word
// whose label is zero lies in a subcode that the search leaves out, and gets the largest key.
class LabelledPacking : public Packing {
    const std::unique_ptr<const Packing> words;
    const NestedPacking labels;

public:
    LabelledPacking(std::unique_ptr<const Packing> given, size_t digits)
        : words(std::move(given)), labels(words->modulus, digits, 1, {0}, 0) {
        modulus = words->modulus, largest = words->largest + 1;
        entries = words->entries + labels.entries, size = words->size + labels.size;
    }

    void pack(const u64* integers, u64* word) const override {
        words->pack(integers, word);
        labels.pack(integers + words->entries, word + words->size);
    }

    void add(u64* sum, const u64* x, const u64* y) const override {
        words->add(sum, x, y);
        labels.add(sum + words->size, x + words->size, y + words->size);
    }

    bool weigh(const Batch& batch) const override {
        if (!words->weigh(batch)) return false;
        for (size_t i = 0; i < batch.count; i++) {
            if (batch.keys[i] >= batch.bound) continue;
            size_t l = words->size;
            while (l < size && batch.table[l * batch.stride + i] == batch.word[l]) l++;
            if (l == size) batch.keys[i] = largest;
        }
        return true;
    }
};

// The sum-rank metric. A word crosses as the entries of its matrices, row by row.
class RankPacking : public Packing {
protected:
    const RankShape shape;

    RankPacking(const Limbs& heights, const Limbs& widths, const Limbs& shifts)
        : shape{heights, widths, shifts} {
        require(heights.size() == widths.size(), "the arrays differ in length");
        size_t rows = 0;
        for (size_t b = 0; b < heights.size(); b++) {
            entries += checked_product(heights[b], widths[b]), rows += heights[b];
            require(0 < heights[b] && heights[b] <= widths[b], "a block is taller than wide");
        }
        require(shifts.empty() || shifts.size() == rows, "each row must have a shift");
        if (shifts.empty()) count_blocks(rows, 0);
        for (u64 shift : shifts) count_blocks(1, shift);
    }
};

// Over GF(2), with a limb for each row.
class BitRankPacking : public RankPacking {
    const Loops loop;

public:
    BitRankPacking(const Limbs& heights, const Limbs& widths, const Limbs& shifts,
                   size_t register_bits)
        : RankPacking(heights, widths, shifts), loop(loops(register_bits)) {
        for (u64 width : widths) require(width <= 64, "a row does not fit a limb");
        for (u64 height : heights) size += height;
    }

    void pack(const u64* integers, u64* word) const override {
        for (size_t b = 0; b < shape.heights.size(); b++)
            for (size_t r = 0; r < shape.heights[b]; r++, word++)
                for (size_t c = 0; c < shape.widths[b]; c++) {
                    require(*integers < 2, "an entry is out of range");
                    *word |= *integers++ << c;
                }
    }

    void add(u64* sum, const u64* x, const u64* y) const override {
        for (size_t l = 0, n = size; l < n; l++) sum[l] = x[l] ^ y[l];
    }

    bool weigh(const Batch& batch) const override { return loop.ranks(shape, batch); }
};

// Over GF(q) up to q = 256, with a byte for each entry and tables of the field.
class ByteRankPacking : public RankPacking {
    const size_t q;
    std::vector<u8> sums, differences, products, quotients;  // of a and b, at 256 a + b

    size_t rank(u8* matrix, size_t height, size_t width) const {
        size_t rank = 0;
        const u8* const minus = differences.data();
        for (size_t r = 0; r < height; r++) {
            const u8* const row = matrix + r * width;
            size_t pivot = 0;
            while (pivot < width && !row[pivot]) pivot++;
            if (pivot == width) continue;
            rank++;
            for (u8* other = matrix + (r + 1) * width; other < matrix + height * width;
                 other += width) {
                const u8* const times = &products[256 * quotients[256 * other[pivot] + row[pivot]]];
                for (size_t c = pivot; c < width; c++)
                    other[c] = minus[256 * other[c] + times[row[c]]];
            }
        }
        return rank;
    }

public:
    // The tables have the shape (q, q), and the element 0 has the integer 0.
    ByteRankPacking(u64 p, size_t q, const Limbs& sum_table, const Limbs& product_table,
                    const Limbs& heights, const Limbs& widths, const Limbs& shifts)
        : RankPacking(heights, widths, shifts),
          q(q),
          sums(1 << 16),
          differences(sums),
          products(sums),
          quotients(sums) {
        require(2 <= p && p <= q && q <= 256, "the field is out of range");
        require(sum_table.size() == q * q && product_table.size() == q * q,
                "a table is not square");
        modulus = p, size = (entries + 7) / 8;
        for (size_t a = 0; a < q; a++)
            for (size_t b = 0; b < q; b++) {
                const u8 sum = u8(sum_table[a * q + b]), product = u8(product_table[a * q + b]);
                sums[256 * a + b] = sum, differences[256 * sum + b] = u8(a);
                products[256 * a + b] = product, quotients[256 * product + b] = u8(a);
            }
    }

    void pack(const u64* integers, u64* word) const override {
        for (size_t i = 0; i < entries; i++) {
            require(integers[i] < q, "an entry is out of range");
            ((u8*)word)[i] = u8(integers[i]);
        }
    }

    void add(u64* sum, const u64* x, const u64* y) const override {
        for (size_t i = 0; i < 8 * size; i++)
            ((u8*)sum)[i] = sums[256 * ((const u8*)x)[i] + ((const u8*)y)[i]];
    }

    bool weigh(const Batch& batch) const override {
        Limbs limbs(size);
        for (size_t i = 0; i < batch.count; i++) {
            for (size_t l = 0; l < size; l++) limbs[l] = batch.table[l * batch.stride + i];
            u8* matrix = (u8*)limbs.data();
            for (size_t e = 0; e < entries; e++)
                matrix[e] = differences[256 * matrix[e] + ((const u8*)batch.word)[e]];
            u64 key = 0;
            for (size_t b = 0, row = 0; b < shape.heights.size(); row += shape.heights[b++]) {
                const size_t weight = rank(matrix, shape.heights[b], shape.widths[b]);
                if (shape.shifts.empty()) key += weight;
                else
                    for (size_t j = 0; j < weight; j++) key += u64(1) << shape.shifts[row + j];
                matrix += shape.heights[b] * shape.widths[b];
            }
            batch.keys[i] = key;
        }
        return true;
    }
};

}  // namespace sage_codes

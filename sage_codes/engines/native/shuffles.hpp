// Products by one factor in the binary fields of up to 16 bits, by looking nibbles up in registers.
//
// Each processor has these three functions.
//   shuffle_bytes(y, table, x, n)
//     y += c x on n bytes. The table has c times 0..15, and then c times 16 (0..15).
//   shuffle_rows(y, tables, c, count, rows, width)
//     y += the sum of c[i] times row i, for a width that is a multiple of 32. `tables` has such a
//     table for each factor.
//   shuffle_pairs<count>(y, first, second, x, n)
//     y += c x on a multiple of 16 symbols of two bytes, of which `count` nibbles are in use. The
//     sum of `first` and `second` has, for each nibble, the 16 low bytes of its products with c and
//     then the 16 high ones.
#pragma once

#include "common.hpp"
#include "processor.hpp"

namespace sage_codes {

#if defined(SAGE_CODES_X86)

SAGE_CODES_AVX2 inline __m256i table_at(const u8* table) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i*)table));
}

SAGE_CODES_AVX2 inline __m256i look_up(__m256i low, __m256i high, __m256i bytes) {
    const __m256i mask = _mm256_set1_epi8(15);
    return _mm256_shuffle_epi8(low, bytes & mask) ^
           _mm256_shuffle_epi8(high, _mm256_srli_epi16(bytes, 4) & mask);
}

SAGE_CODES_AVX2 inline void shuffle_bytes(u8* y, const u8* table, const u8* x, size_t n) {
    const __m256i low = table_at(table), high = table_at(table + 16);
    if (n < 32) {
        size_t i = 0;
        if (n >= 16) {
            const __m128i product = _mm256_castsi256_si128(look_up(low, high, table_at(x)));
            _mm_storeu_si128((__m128i*)y, _mm_loadu_si128((const __m128i*)y) ^ product);
            i = 16;
        }
        for (; i < n; i++) y[i] ^= table[x[i] & 15] ^ table[16 + (x[i] >> 4)];
        return;
    }
    auto sum_at = [&](size_t i) SAGE_CODES_AVX2 {
        return _mm256_loadu_si256((const __m256i*)(y + i)) ^
               look_up(low, high, _mm256_loadu_si256((const __m256i*)(x + i)));
    };
    // The last 32 symbols may overlap the loop's, so they are computed before it writes.
    const __m256i last = sum_at(n - 32);
    for (size_t i = 0; i + 32 < n; i += 32) _mm256_storeu_si256((__m256i*)(y + i), sum_at(i));
    _mm256_storeu_si256((__m256i*)(y + n - 32), last);
}

// The sum stays in a register, one column of 32 at a time.
SAGE_CODES_AVX2 inline void shuffle_rows(u8* y, const u8* tables, const u8* c, size_t count,
                                         const u8* rows, size_t width) {
    for (size_t j = 0; j < width; j += 32) {
        __m256i sum = _mm256_loadu_si256((const __m256i*)(y + j));
        for (size_t i = 0; i < count; i++) {
            const u8* table = tables + 32 * c[i];
            sum ^= look_up(table_at(table), table_at(table + 16),
                           _mm256_loadu_si256((const __m256i*)(rows + i * width + j)));
        }
        _mm256_storeu_si256((__m256i*)(y + j), sum);
    }
}

// y[j] = the sum of c[i stride + j] times x[i], for `outputs` columns y[j] of a multiple of 64
// bytes. The sums stay in registers, and each symbol is split into its nibbles once for all of
// them.
template <int outputs>
SAGE_CODES_AVX2 void shuffle_columns(u8* const* y, const u8* tables, const u8* c, size_t stride,
                                     const u8* const* x, size_t count, size_t n) {
    const __m256i mask = _mm256_set1_epi8(15);
    for (size_t at = 0; at < n; at += 64) {
        __m256i left[outputs] = {}, right[outputs] = {};
        for (size_t i = 0; i < count; i++) {
            const __m256i a = _mm256_loadu_si256((const __m256i*)(x[i] + at));
            const __m256i b = _mm256_loadu_si256((const __m256i*)(x[i] + at + 32));
            const __m256i a0 = a & mask, a1 = _mm256_srli_epi16(a, 4) & mask;
            const __m256i b0 = b & mask, b1 = _mm256_srli_epi16(b, 4) & mask;
#pragma GCC unroll 4
            for (int j = 0; j < outputs; j++) {
                const u8* table = tables + 32 * c[i * stride + j];
                const __m256i low = table_at(table), high = table_at(table + 16);
                left[j] ^= _mm256_shuffle_epi8(low, a0) ^ _mm256_shuffle_epi8(high, a1);
                right[j] ^= _mm256_shuffle_epi8(low, b0) ^ _mm256_shuffle_epi8(high, b1);
            }
        }
#pragma GCC unroll 4
        for (int j = 0; j < outputs; j++) {
            _mm256_storeu_si256((__m256i*)(y[j] + at), left[j]);
            _mm256_storeu_si256((__m256i*)(y[j] + at + 32), right[j]);
        }
    }
}

template <int count>
SAGE_CODES_AVX2 void shuffle_pairs(u16* y, const u8* first, const u8* second, const u16* x,
                                   size_t n) {
    __m256i tables[2 * count];
#pragma GCC unroll 8
    for (int i = 0; i < 2 * count; i++)
        tables[i] = table_at(first + 16 * i) ^ table_at(second + 16 * i);
    const __m256i byte = _mm256_set1_epi16(255), mask = _mm256_set1_epi8(15);
    for (size_t i = 0; i < n; i += 32) {
        const bool both = i + 16 < n;
        const __m256i a = _mm256_loadu_si256((const __m256i*)(x + i));
        const __m256i b = both ? _mm256_loadu_si256((const __m256i*)(x + i + 16)) : a;
        const __m256i bytes[2] = {
            _mm256_packus_epi16(a & byte, b & byte),
            _mm256_packus_epi16(_mm256_srli_epi16(a, 8), _mm256_srli_epi16(b, 8))};
        __m256i low = _mm256_setzero_si256(), high = low;
#pragma GCC unroll 4
        for (int j = 0; j < count; j++) {
            const __m256i nibbles =
                (j & 1 ? _mm256_srli_epi16(bytes[j / 2], 4) : bytes[j / 2]) & mask;
            low ^= _mm256_shuffle_epi8(tables[2 * j], nibbles);
            high ^= _mm256_shuffle_epi8(tables[2 * j + 1], nibbles);
        }
        __m256i* at = (__m256i*)(y + i);
        _mm256_storeu_si256(at, _mm256_loadu_si256(at) ^ _mm256_unpacklo_epi8(low, high));
        if (both)
            _mm256_storeu_si256(at + 1,
                                _mm256_loadu_si256(at + 1) ^ _mm256_unpackhi_epi8(low, high));
    }
}

#elif defined(SAGE_CODES_ARM)

inline uint8x16_t look_up(uint8x16_t low, uint8x16_t high, uint8x16_t bytes) {
    return vqtbl1q_u8(low, bytes & vdupq_n_u8(15)) ^ vqtbl1q_u8(high, vshrq_n_u8(bytes, 4));
}

inline void shuffle_bytes(u8* y, const u8* table, const u8* x, size_t n) {
    const uint8x16_t low = vld1q_u8(table), high = vld1q_u8(table + 16);
    size_t i = 0;
    for (; i + 16 <= n; i += 16)
        vst1q_u8(y + i, vld1q_u8(y + i) ^ look_up(low, high, vld1q_u8(x + i)));
    for (; i < n; i++) y[i] ^= table[x[i] & 15] ^ table[16 + (x[i] >> 4)];
}

// The sum stays in two registers, one column of 32 at a time.
inline void shuffle_rows(u8* y, const u8* tables, const u8* c, size_t count, const u8* rows,
                         size_t width) {
    for (size_t j = 0; j < width; j += 32) {
        uint8x16_t left = vld1q_u8(y + j), right = vld1q_u8(y + j + 16);
        for (size_t i = 0; i < count; i++) {
            const u8 *table = tables + 32 * c[i], *row = rows + i * width + j;
            const uint8x16_t low = vld1q_u8(table), high = vld1q_u8(table + 16);
            left ^= look_up(low, high, vld1q_u8(row));
            right ^= look_up(low, high, vld1q_u8(row + 16));
        }
        vst1q_u8(y + j, left), vst1q_u8(y + j + 16, right);
    }
}

template <int count>
void shuffle_pairs(u16* y, const u8* first, const u8* second, const u16* x, size_t n) {
    uint8x16_t tables[2 * count];
#pragma GCC unroll 8
    for (int i = 0; i < 2 * count; i++)
        tables[i] = vld1q_u8(first + 16 * i) ^ vld1q_u8(second + 16 * i);
    for (size_t i = 0; i < n; i += 16) {
        // These loads part the low bytes of 16 symbols from their high ones.
        const uint8x16x2_t bytes = vld2q_u8((const u8*)(x + i));
        uint8x16x2_t sum = vld2q_u8((const u8*)(y + i));
#pragma GCC unroll 4
        for (int j = 0; j < count; j++) {
            const uint8x16_t nibbles =
                j & 1 ? vshrq_n_u8(bytes.val[j / 2], 4) : bytes.val[j / 2] & vdupq_n_u8(15);
            sum.val[0] ^= vqtbl1q_u8(tables[2 * j], nibbles);
            sum.val[1] ^= vqtbl1q_u8(tables[2 * j + 1], nibbles);
        }
        vst2q_u8((u8*)(y + i), sum);
    }
}

#endif

}  // namespace sage_codes

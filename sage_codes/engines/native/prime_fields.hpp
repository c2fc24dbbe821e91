// GF(p) for every prime below 2^64.
#pragma once

#include "field.hpp"

namespace sage_codes {

// p < 2^31, so that a sum of two residues fits a 32-bit vector lane.
struct SmallPrimeField : FieldBase<SmallPrimeField, u32> {
    u32 p;
    u64 reciprocal;
    bool avx2;

    SmallPrimeField(u64 prime, bool portable)
        : p(u32(prime)), reciprocal(~u64(0) / prime), avx2(!portable && has_avx2()) {
        characteristic = prime;
        largest = prime - 1;
        if (avx2) instructions = "avx2";
    }

    T add(T a, T b) const { return std::min(a + b, a + b - p); }
    T neg(T a) const { return a ? p - a : 0; }

    T mul(T a, T b) const {  // Barrett
        u64 product = u64(a) * b;
        T rest = T(product - u64((u128(product) * reciprocal) >> 64) * p);
        return std::min(rest, rest - p);
    }

    // Shoup's multiplication by a fixed factor c, with the quotient c 2^32 / p.
    void shoup(T* y, T c, T quotient, const T* x, size_t n) const {
        for (size_t i = 0; i < n; i++) {
            T rest = c * x[i] - T((u64(quotient) * x[i]) >> 32) * p;
            y[i] = add(y[i], std::min(rest, rest - p));
        }
    }

#ifdef SAGE_CODES_X86
    // The same on whole groups of 8. Return the number of entries done.
    __attribute__((target("avx2"))) size_t shoup_avx2(T* y, T c, T quotient, const T* x,
                                                      size_t n) const {
        const __m256i cs = _mm256_set1_epi32(c), qs = _mm256_set1_epi32(quotient);
        const __m256i ps = _mm256_set1_epi32(p);
        size_t i = 0;
        for (; i + 8 <= n; i += 8) {
            __m256i v = _mm256_loadu_si256((const __m256i*)(x + i));
            __m256i even = _mm256_srli_epi64(_mm256_mul_epu32(v, qs), 32);
            __m256i odd = _mm256_mul_epu32(_mm256_srli_epi64(v, 32), qs);
            __m256i multiple = _mm256_mullo_epi32(_mm256_blend_epi32(even, odd, 0xAA), ps);
            v = _mm256_sub_epi32(_mm256_mullo_epi32(v, cs), multiple);
            v = _mm256_min_epu32(v, _mm256_sub_epi32(v, ps));
            v = _mm256_add_epi32(v, _mm256_loadu_si256((const __m256i*)(y + i)));
            _mm256_storeu_si256((__m256i*)(y + i), _mm256_min_epu32(v, _mm256_sub_epi32(v, ps)));
        }
        return i;
    }
#endif

    void axpy(T* y, T c, const T* x, size_t n) const {
        const T quotient = T((u64(c) << 32) / p);
        size_t done = 0;
#ifdef SAGE_CODES_X86
        if (avx2) done = shoup_avx2(y, c, quotient, x, n);
#endif
        shoup(y + done, c, quotient, x + done, n - done);
    }
};

// Odd p < 2^64. Values are in Montgomery's form, x 2^64 mod p.
struct LargePrimeField : FieldBase<LargePrimeField, u64> {
    u64 p, p_inverse, radix_squared;

    explicit LargePrimeField(u64 prime) : p(prime), p_inverse(prime) {
        require(prime & 1, "the characteristic is not prime");
        characteristic = prime;
        largest = prime - 1;
        for (int i = 0; i < 5; i++) p_inverse *= 2 - p * p_inverse;
        one = u64((u128(1) << 64) % p);
        radix_squared = u64(u128(one) * one % p);
    }

    T load(u128 x) const { return mul(u64(x), radix_squared); }
    u128 store(T x) const { return mul(x, 1); }
    T difference(T a, T b) const { return a - b + (p & -u64(a < b)); }
    T add(T a, T b) const { return difference(a, p - b); }
    T neg(T a) const { return difference(0, a); }

    T mul(T a, T b) const {
        u128 product = u128(a) * b;
        return difference(u64(product >> 64), u64((u128(u64(product) * p_inverse) * p) >> 64));
    }
};

}  // namespace sage_codes

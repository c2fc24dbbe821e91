// Products in GF(2^m) on a processor without a carry-less product, for any modulus.
#pragma once

#include "carryless.hpp"

namespace sage_codes {

// The carry-less product, from products of integers. Keep every `spacing`-th bit of each factor:
// while fewer than 2^spacing terms meet in a place, no carry reaches the next place that is kept,
// and the lowest bit of each sum is its parity.
template <unsigned spacing, class Product>
__attribute__((always_inline)) inline Product spaced_product(u64 a, u64 b) {
    constexpr u128 places = [] {
        u128 bits = 0;
        for (unsigned i = 0; i < 128; i += spacing) bits |= u128(1) << i;
        return bits;
    }();
    Product product = 0;
#pragma GCC unroll 4
    for (unsigned place = 0; place < spacing; place++) {
        Product sum = 0;
#pragma GCC unroll 4
        for (unsigned i = 0; i < spacing; i++)
            sum ^= Product(a & u64(places << i)) *
                   (b & u64(places << (place + spacing - i) % spacing));
        product |= sum & Product(places << place);
    }
    return product;
}

// 16 terms would meet only if a had the same bit in all its nibbles. Its top nibble then goes
// alone.
__attribute__((always_inline)) inline u128 portable_clmul(u64 a, u64 b) {
    u64 shared = a & a >> 32;
    shared &= shared >> 16, shared &= shared >> 8, shared &= shared >> 4;
    u128 top = 0;
    if (__builtin_expect(shared != 0, false))
        for (unsigned i = 60; i < 64; i++)
            if (a >> i & 1) top ^= u128(b) << i, a ^= u64(1) << i;
    return top ^ spaced_product<4, u128>(a, b);
}

// The product of two polynomials of L limbs, by Karatsuba's identity for each pair of limbs:
// a_i b_j + a_j b_i = (a_i + a_j)(b_i + b_j) + a_i b_i + a_j b_j.
template <size_t L>
void portable_clmul(u64* product, const u64* a, const u64* b) {
    u128 diagonal[L], columns[2 * L - 1] = {};
    for (size_t i = 0; i < L; i++) {
        columns[2 * i] = diagonal[i] = portable_clmul(a[i], b[i]);
        for (size_t j = 0; j < i; j++)
            columns[i + j] ^= portable_clmul(a[i] ^ a[j], b[i] ^ b[j]) ^ diagonal[i] ^ diagonal[j];
    }
    product[0] = 0;
    for (size_t i = 0; i < 2 * L - 1; i++)
        product[i] ^= u64(columns[i]), product[i + 1] = u64(columns[i] >> 64);
}

// Values are plain polynomials of degree below m, in a T of 1, 2 or 4 limbs. The terms of a product
// from x^m on are reduced through a table.
template <class T>
class PortableProduct {
    static constexpr size_t limbs = sizeof(T) / 8;
    T modulus = 0, mask = 0;
    unsigned m = 0;
    ByteMap<T> reduction;  // h to h x^m

    // b to c b
    ByteMap<T> times(const T& c, unsigned bits) const {
        return ByteMap<T>(bits, c, [&](const T& a) { return times_x(a, modulus, m); });
    }

public:
    PortableProduct() = default;

    PortableProduct(const T& modulus, unsigned m)
        : modulus(modulus), mask((T(2) << (m - 1)) - 1), m(m) {
        reduction = times(modulus & mask, m - 1);
    }

    __attribute__((noinline)) T mul(T a, T b) const {
        T halves[2];
        if constexpr (limbs == 1) {
            if (m <= 32) {
                const u64 product =
                    m <= 21 ? spaced_product<3, u64>(a, b) : spaced_product<4, u64>(a, b);
                return (product & mask) ^ reduction(product >> m);
            }
            const u128 product = portable_clmul(a, b);
            halves[0] = u64(product), halves[1] = u64(product >> 64);
        } else {
            u64 x[limbs], y[limbs], product[2 * limbs] = {};
            std::memcpy(x, &a, sizeof a), std::memcpy(y, &b, sizeof b);
            if (limbs == 4 && m <= 192) portable_clmul<limbs == 4 ? 3 : limbs>(product, x, y);
            else portable_clmul<limbs>(product, x, y);
            std::memcpy((void*)halves, product, sizeof product);
        }
        const T excess = (halves[0] >> (m - 1) >> 1) ^ (halves[1] << (64 * limbs - m));
        return (halves[0] & mask) ^ reduction(excess);
    }

    // y += c x. A long row pays for a table of the products by c.
    __attribute__((noinline)) void axpy(T* y, T c, const T* x, size_t n) const {
        if (n < 128) {
            for (size_t i = 0; i < n; i++) y[i] ^= mul(c, x[i]);
            return;
        }
        const ByteMap<T> times_c = times(c, m);
        for (size_t i = 0; i < n; i++) y[i] ^= times_c(x[i]);
    }
};

}  // namespace sage_codes

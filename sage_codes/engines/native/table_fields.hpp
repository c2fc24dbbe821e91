// Small extension fields by tables of logarithms, for any irreducible modulus.
#pragma once

#include "field.hpp"

namespace sage_codes {

// 3^12. Larger tables take longer to build than Sage takes to decode a short word.
constexpr u64 largest_table = 531441;

// Multiplication by g in GF(p)[x]/(modulus), on integers whose digits are the coefficients.
// It is linear, so each half of the digits looks up its share in a table.
class Multiplier {
    const u32 p;
    const size_t m;
    u32 split = 1;
    std::vector<u32> places, low, high;  // the tables hold m digits for each value of a half

    // Extend a table by one more digit, whose unit has this image.
    void extend(std::vector<u32>& table, const std::vector<u32>& image) const {
        const size_t size = table.size();
        table.resize(size * p);
        for (size_t i = size; i < table.size(); i++)
            table[i] = (table[i - size] + image[i % m]) % p;
    }

public:
    Multiplier(u32 p, const Limbs& modulus, u32 g) : p(p), m(modulus.size() - 1), low(m), high(m) {
        std::vector<u32> image;  // of x^i
        for (u32 place = 1; places.size() < m; place *= p) {
            places.push_back(place);
            image.push_back(g / place % p);
        }
        split = places[m / 2];
        for (size_t i = 0; i < m; i++) {
            extend(i < m / 2 ? low : high, image);
            const u32 top = p - image[m - 1];
            for (size_t j = m; j-- > 0;) image[j] = ((j ? image[j - 1] : 0) + top * modulus[j]) % p;
        }
    }

    u32 operator()(u32 a) const {
        const u32 *first = &low[a % split * m], *second = &high[a / split * m];
        u32 product = 0;
        for (size_t i = 0; i < m; i++) {
            const u32 sum = first[i] + second[i];
            product += std::min(sum, sum - p) * places[i];
        }
        return product;
    }
};

// The powers 1, g, ..., g^(q-2) of a generator of GF(p)[x]/(modulus), as integers.
// The class of x need not generate, so candidates are tried in order.
inline std::vector<u32> generator_powers(u32 p, const Limbs& modulus, u32 q) {
    std::vector<u32> powers;
    powers.reserve(q - 1);
    for (u32 g = p; g < q; g++) {
        const Multiplier times_g(p, modulus, g);
        powers.clear();
        u32 value = 1;
        do {
            powers.push_back(value);
            value = times_g(value);
        } while (value != 1 && powers.size() < q - 1);
        if (value != 1) break;  // g is no unit
        if (powers.size() == q - 1) return powers;
        spend(powers.size() * modulus.size());
    }
    throw std::invalid_argument("the modulus is not irreducible");
}

// GF(p^m) for odd p. The value 1 + i stands for g^i, and sums go through Zech's logarithms.
struct ZechField : FieldBase<ZechField, u32> {
    static constexpr bool extension = true;
    u32 units;
    std::vector<u32> integer, value, successor;  // successor[i] stands for 1 + g^i
    bool avx2;

    ZechField(u32 p, const Limbs& modulus, u32 q, bool portable)
        : units(q - 1),
          integer(generator_powers(p, modulus, q)),
          value(q),
          successor(q),
          avx2(!portable && has_avx2()) {
        if (avx2) instructions = "avx2";
        characteristic = p;
        degree = unsigned(modulus.size() - 1);
        largest = units;
        for (u32 i = 0; i < units; i++) value[integer[i]] = i + 1;
        for (u32 i = 0; i < units; i++)
            successor[i] = value[integer[i] % p == p - 1 ? integer[i] + 1 - p : integer[i] + 1];
    }

    T load(u128 x) const { return value[size_t(x)]; }
    u128 store(T x) const { return x ? integer[x - 1] : 0; }
    u32 wrap(u32 exponent) const { return std::min(exponent, exponent - units); }
    T mul(T a, T b) const { return (wrap(a + b - 2) + 1) & -T((a != 0) & (b != 0)); }
    T neg(T a) const { return mul(a, units / 2 + 1); }
    T inv(T a) const { return a ? wrap(units + 1 - a) + 1 : 0; }
    T pow(T a, u128 e) const { return a ? T((a - 1) * u64(e) % units) + 1 : T(e == 0); }

    T add(T a, T b) const {  // without branches, as zeros come at random
        T both = -T((a != 0) & (b != 0));
        return (mul(a, successor[wrap(b + units - a)]) & both) | ((a | b) & ~both);
    }

#ifdef SAGE_CODES_X86
    // y += x c on whole groups of 8, with one c or a c for each. Return the number of entries done.
    template <bool each>
    SAGE_CODES_AVX2 size_t mul_add_avx2(T* y, const T* x, const T* c, size_t n) const {
        // A typedef, since Clang ignores the alignment on an alias.
        typedef u32 Lanes __attribute__((vector_size(32), aligned(4), may_alias));
        const u32 order = units;
        const int* table = (const int*)successor.data();
        auto reduce = [order](Lanes e) SAGE_CODES_AVX2 {
            return Lanes(_mm256_min_epu32(__m256i(e), __m256i(e - order)));
        };
        size_t i = 0;
        for (; i + 8 <= n; i += 8) {
            Lanes a = *(const Lanes*)(y + i), b = *(const Lanes*)(x + i);
            const Lanes times = each ? *(const Lanes*)(c + i) : Lanes{} + *c;
            b = (reduce(b + times - 2) + 1) & Lanes(b != 0) & Lanes(times != 0);
            Lanes factor = Lanes(_mm256_i32gather_epi32(table, __m256i(reduce(b + order - a)), 4));
            Lanes sum = (reduce(a + factor - 2) + 1) & Lanes(factor != 0);
            Lanes both = Lanes(a != 0) & Lanes(b != 0);
            *(Lanes*)(y + i) = (sum & both) | ((a | b) & ~both);
        }
        return i;
    }

    void axpy(T* y, T c, const T* x, size_t n) const {
        const size_t done = avx2 ? mul_add_avx2<false>(y, x, &c, n) : 0;
        FieldBase::axpy(y + done, c, x + done, n - done);
    }

    void mul_add(T* y, const T* x, const T* c, size_t n) const {
        const size_t done = avx2 ? mul_add_avx2<true>(y, x, c, n) : 0;
        FieldBase::mul_add(y + done, x + done, c + done, n - done);
    }
#endif
};

}  // namespace sage_codes

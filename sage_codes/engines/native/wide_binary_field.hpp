// GF(2^m) for 128 < m <= 256, for any irreducible modulus.
//
// With the processor's carry-less product, values are in Montgomery's form with L = 3 or 4 limbs,
// a x^(64 L). A product has 2 L - 1 columns, each a sum of products of limbs, and a multiple of the
// modulus clears the low ones in turn. Without it they are plain, for `PortableProduct`.
#pragma once

#include "portable_product.hpp"

namespace sage_codes {

struct WideBinaryField : FieldBase<WideBinaryField, u256> {
    static constexpr bool binary = true;
    T modulus, radix_squared = 1, radix_cubed = 1;  // the first without x^256
    u64 modulus_inverse = 0;                        // modulo x^64
    size_t size;                                    // in limbs
    bool hardware;
    PortableProduct<T> software;

    WideBinaryField(const Limbs& coefficients, bool portable) : hardware(!portable && has_clmul()) {
        const unsigned m = degree = unsigned(coefficients.size() - 1);
        require(coefficients[0] == 1, "the modulus is not irreducible");
        size = (m + 63) / 64;
        largest = (T(1) << m) - 1;
        for (unsigned i = 0; i <= m; i++) modulus ^= T(coefficients[i]) << i;
        if (!hardware) {
            software = PortableProduct<T>(modulus, m);
            return;
        }
        instructions = clmul_name;
        for (u64 rest = 1, i = 0; i < 64; i++)
            if (rest >> i & 1) modulus_inverse |= u64(1) << i, rest ^= u64(modulus) << i;
        T power = 1;
        for (T* target : {&one, &radix_squared, &radix_cubed}) {
            for (size_t i = 0; i < 64 * size; i++) power = times_x(power, modulus, m);
            *target = power;
        }
    }

    T load(const Integer& x) const { return hardware ? mul(x, radix_squared) : x; }
    Integer store(const T& x) const { return hardware ? mul(x, 1) : x; }
    T add(const T& a, const T& b) const { return a ^ b; }
    T neg(const T& a) const { return a; }

    __attribute__((noinline)) T inv(const T& a) const {
        return mul(binary_inverse(a, modulus, degree) & largest, radix_cubed);
    }

    __attribute__((noinline)) T mul(const T& a, const T& b) const {
#ifdef SAGE_CODES_CLMUL
        if (hardware) return size == 3 ? product<3>(a, b) : product<4>(a, b);
#endif
        return software.mul(a, b);
    }

    void axpy(T* y, T c, const T* x, size_t n) const {
        if (hardware) FieldBase::axpy(y, c, x, n);
        else software.axpy(y, c, x, n);
    }

    using Twist = BinaryTwist<WideBinaryField, T>;

#ifdef SAGE_CODES_CLMUL
private:
    template <size_t L>
    T product(const T& a, const T& b) const {
        Pair columns[2 * L] = {};
#pragma GCC unroll 4
        for (size_t i = 0; i < L; i++)
#pragma GCC unroll 4
            for (size_t j = 0; j < L; j++)
                columns[i + j] ^= clmul<0, 0>(Pair{a.limb[i]}, Pair{b.limb[j]});
        const Pair leading = {-u64(degree == 64 * L)};
#pragma GCC unroll 4
        for (size_t i = 0; i < L; i++) {
            const Pair u = clmul<0, 0>(columns[i], Pair{modulus_inverse});
#pragma GCC unroll 4
            for (size_t j = 0; j < L; j++)
                if (modulus.limb[j]) columns[i + j] ^= clmul<0, 0>(u, Pair{modulus.limb[j]});
            columns[i + L] ^= u & leading;
            columns[i + 1] ^= limb_down(columns[i]);
        }
        T result;
#pragma GCC unroll 4
        for (size_t i = L; i < 2 * L; i++)
            result.limb[i - L] = (i > L ? columns[i] ^ limb_down(columns[i - 1]) : columns[i])[0];
        return result;
    }
#endif
};

}  // namespace sage_codes

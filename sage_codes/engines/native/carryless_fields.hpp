// GF(2^m) for m <= 128 by carry-less multiplication, for any irreducible modulus.
#pragma once

#include "portable_product.hpp"
#include "wide_registers.hpp"

namespace sage_codes {

// With the processor's product, values are in Montgomery's form, a x^W modulo the modulus, where W
// is the width of T. Reduction then costs two products, however dense the modulus is. Without it
// they are plain, for `PortableProduct`.
template <class T>
struct CarrylessField : FieldBase<CarrylessField<T>, T>, MontgomeryConstants<T> {
    static constexpr bool binary = true;
    static constexpr unsigned width = 8 * sizeof(T);
    using MontgomeryConstants<T>::modulus, MontgomeryConstants<T>::modulus_inverse,
        MontgomeryConstants<T>::overflow;
    T radix_squared = 1, radix_cubed = 1;
    bool hardware;
    unsigned registers = widest_registers(hardware && has_wide_clmul());
    PortableProduct<T> software;

    CarrylessField(const Limbs& coefficients, bool portable) : hardware(!portable && has_clmul()) {
        const unsigned m = this->degree = unsigned(coefficients.size() - 1);
        require(coefficients[0] == 1, "the modulus is not irreducible");
        this->largest = ~u128(0) >> (128 - m);
        overflow = m == width ? ~T(0) : 0;
        for (unsigned i = 0; i <= m && i < width; i++) modulus |= T(coefficients[i]) << i;
        if (!hardware) {
            software = PortableProduct<T>(modulus, m);
            return;
        }
        this->instructions = clmul_name;
        T rest = 1, power = 1;
        for (unsigned i = 0; i < width; i++)
            if (rest >> i & 1) modulus_inverse |= T(1) << i, rest ^= modulus << i;
        for (T* target : {&this->one, &radix_squared, &radix_cubed}) {
            for (unsigned i = 0; i < width; i++) power = times_x(power, modulus, m);
            *target = power;
        }
    }

    T load(u128 x) const { return hardware ? mul(T(x), radix_squared) : T(x); }
    u128 store(T x) const { return hardware ? mul(x, 1) : x; }
    T add(T a, T b) const { return a ^ b; }
    T neg(T a) const { return a; }

    __attribute__((always_inline)) T mul(T a, T b) const {
#ifdef SAGE_CODES_CLMUL
        if (hardware) return hardware_mul(a, b);
#endif
        return software.mul(a, b);
    }

    void axpy(T* y, T c, const T* x, size_t n) const {
#ifdef SAGE_CODES_CLMUL
        if (hardware) return hardware_axpy(y, c, x, n);
#endif
        software.axpy(y, c, x, n);
    }

    void mul_each(T* y, const T* x, size_t n) const {
        size_t i =
            n < 4 ? 0 : SAGE_CODES_IN_REGISTERS(registers, carryless_mul_each(*this, y, x, n));
        for (; i < n; i++) y[i] = mul(y[i], x[i]);
    }

    T inv(T a) const {
        return mul(binary_inverse(a, modulus, this->degree) & T(this->largest), radix_cubed);
    }

    using Twist = BinaryTwist<CarrylessField, T>;

#ifdef SAGE_CODES_CLMUL
private:
    static Pair widen(T a) { return Pair{u64(a), u64(u128(a) >> 64)}; }

    // The sum of the products of a low limb by a high one.
    static Pair crossed(Pair a, Pair b) { return clmul<1, 0>(a, b) ^ clmul<0, 1>(a, b); }

    // (a b + u f) / x^W for the modulus f, where u = a b / f modulo x^W.
    T hardware_mul(T a, T b) const {
        const Pair x = widen(a), y = widen(b), f = widen(modulus), g = widen(modulus_inverse);
        Pair result;
        if constexpr (width == 64) {
            const Pair product = clmul<0, 0>(x, y), u = clmul<0, 0>(product, g);
            result = limb_down(product ^ clmul<0, 0>(u, f)) ^ (u & widen(overflow));
        } else {
            const Pair middle = crossed(x, y), low = clmul<0, 0>(x, y) ^ limb_up(middle);
            const Pair u = clmul<0, 0>(low, g) ^ limb_up(crossed(low, g));
            result = clmul<1, 1>(x, y) ^ clmul<1, 1>(u, f) ^ limb_down(middle ^ crossed(u, f)) ^
                     (u & widen(overflow));
        }
        T value;
        __builtin_memcpy(&value, &result, sizeof value);
        return value;
    }

    // With the factor also known times x^-64, the low limb of each value needs no reduction of its
    // own.
    void hardware_axpy(T* y, T c, const T* x, size_t n) const {
        const T lowered = width == 128 && n > 2 ? hardware_mul(c, T(u128(1) << 64)) : 0;
        size_t i =
            n < 8 ? 0
                  : SAGE_CODES_IN_REGISTERS(registers, carryless_axpy(*this, y, c, lowered, x, n));
        if constexpr (width == 128) {
            if (n > 2) {
                typedef u64 Stored __attribute__((vector_size(16), aligned(8), may_alias));
                const Pair high = widen(c), low = widen(lowered);
                const Pair f = widen(modulus), g = widen(modulus_inverse),
                           top = widen(overflow << 64);
                for (; i < n; i++) {
                    const Pair v = *(const Stored*)(x + i);
                    const Pair bottom = clmul<0, 0>(v, low) ^ clmul<1, 0>(v, high),
                               u = clmul<0, 0>(bottom, g);
                    *(Stored*)(y + i) ^= clmul<0, 1>(v, low) ^ clmul<1, 1>(v, high) ^
                                         clmul<0, 1>(u, f) ^ limb_down(bottom ^ clmul<0, 0>(u, f)) ^
                                         (limb_up(u) & top);
                }
                return;
            }
        }
        for (; i < n; i++) y[i] ^= hardware_mul(c, x[i]);
    }
#endif
};

}  // namespace sage_codes

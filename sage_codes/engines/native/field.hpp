// What the algorithms ask of a field type.
//
// A field F has a value type F::T, in which T(0) is zero, and the members
//   one, characteristic, degree, add, neg, mul, inv,
//   load and store (from and to the integer whose base-p digits are the coefficients),
// and inherits the loops below, which it may replace by faster ones.
#pragma once

#include "common.hpp"

namespace sage_codes {

template <class F, class Value>
struct FieldBase {
    using T = Value;
    static constexpr size_t limbs = sizeof(T) > 8 ? 2 : 1;

    u64 characteristic = 2;
    unsigned degree = 1;
    u128 largest = 1;  // the order of the field, minus one
    T one = 1;
    const char* instructions = "portable";

    const F& self() const { return static_cast<const F&>(*this); }
    T load(u128 x) const { return T(x); }
    u128 store(T x) const { return x; }
    T sub(T a, T b) const { return self().add(a, self().neg(b)); }

    T pow(T a, u128 exponent) const {
        T result = one;
        for (; exponent; exponent >>= 1) {
            if (exponent & 1) result = self().mul(result, a);
            if (exponent > 1) a = self().mul(a, a);
        }
        return result;
    }

    T inv(T a) const { return pow(a, largest - 1); }

    // a^(p^power), for power < degree.
    T frobenius(T a, unsigned power) const {
        u128 exponent = 1;
        while (power--) exponent *= characteristic;
        return self().pow(a, exponent);
    }

    // y += c x
    void axpy(T* y, T c, const T* x, size_t n) const {
        for (size_t i = 0; i < n; i++) y[i] = self().add(y[i], self().mul(c, x[i]));
    }

    // y *= x, entry by entry
    void mul_each(T* y, const T* x, size_t n) const {
        for (size_t i = 0; i < n; i++) y[i] = self().mul(y[i], x[i]);
    }

    // A power of the Frobenius map, prepared for many uses.
    struct Twist {
        const F& field;
        unsigned power;
        Twist(const F& field, unsigned power) : field(field), power(power) {}
        T operator()(T a) const { return field.frobenius(a, power); }
    };
};

}  // namespace sage_codes

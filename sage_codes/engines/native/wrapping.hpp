// Z/2^r, in words that wrap around. The bits above r mean nothing until `store` clears them.
#pragma once

#include "field.hpp"
#include "wide_registers.hpp"

namespace sage_codes {

template <class T>
struct Wrapping : FieldBase<Wrapping<T>, T> {
    unsigned registers;

    Wrapping(size_t r, bool portable) : registers(widest_registers(!portable)) {
        this->largest = ~u128(0) >> (128 - r);
    }

    u128 store(T x) const { return x & this->largest; }
    T add(T a, T b) const { return T(a + b); }
    T neg(T a) const { return T(0 - a); }
    T mul(T a, T b) const { return T(1u * a * b); }
    void axpy(T* y, T c, const T* x, size_t n) const { products<true>(y, x, &c, n); }
    void mul_add(T* y, const T* x, const T* c, size_t n) const { products<false>(y, x, c, n); }

private:
    template <bool fixed>
    void products(T* y, const T* x, const T* c, size_t n) const {
        size_t i = 0;
        if constexpr (sizeof(T) <= 8)
            if (n * sizeof(T) >= 64)
                i = SAGE_CODES_IN_REGISTERS(registers, wrapping_mul_add<T, fixed>(y, x, c, n));
        for (; i < n; i++) y[i] = add(y[i], mul(x[i], c[fixed ? 0 : i]));
    }
};

}  // namespace sage_codes

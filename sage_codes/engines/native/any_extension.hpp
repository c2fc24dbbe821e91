// What GF(p^m) asks of a form of its digits.
#pragma once

#include "field.hpp"

namespace sage_codes {

using Packed = Wide<8>;

struct AnyExtension {
    using T = Packed;
    virtual ~AnyExtension() = default;
    virtual T load(u256 x) const = 0;
    virtual u256 store(const T& a) const = 0;
    virtual T add(const T& a, const T& b, bool subtract) const = 0;
    virtual T mul(const T& a, const T& b) const = 0;
    virtual void mul_each(T* y, const T* x, size_t n) const = 0;
    virtual void axpy(T* y, const T& c, const T* x, size_t n) const = 0;
    // Keep the linear map that takes x^i to image^i, and return its number.
    virtual size_t add_map(const T& image) = 0;
    virtual void map_each(size_t number, T* values, size_t n) const = 0;

    T map(size_t number, T a) const { return map_each(number, &a, 1), a; }
};

}  // namespace sage_codes

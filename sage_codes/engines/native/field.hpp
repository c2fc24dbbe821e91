// What the algorithms ask of a field type.
//
// A field F has a value type F::T, in which T(0) is zero, and the members
//   one, characteristic, degree, add, neg, mul, inv,
//   load and store (from and to the F::Integer whose base-p digits are the coefficients),
// and inherits the loops below, which it may replace by faster ones.
#pragma once

#include "processor.hpp"
#include "wide.hpp"

namespace sage_codes {

// Call visit(i) for each i with x[i] = 0, in order.
template <class T, class Visit>
void each_zero(const T* x, size_t n, Visit visit) {
    size_t i = 0;
#ifdef SAGE_CODES_X86
    if constexpr (sizeof(T) <= 2)
        for (; i + 32 <= n; i += 32) {
            auto zeros = [&](size_t at) {  // a bit for each of 16 values
                const __m128i *v = (const __m128i*)(x + at), zero = _mm_setzero_si128();
                if (sizeof(T) == 1)
                    return u32(_mm_movemask_epi8(_mm_cmpeq_epi8(_mm_loadu_si128(v), zero)));
                const __m128i bytes = _mm_packs_epi16(_mm_loadu_si128(v), _mm_loadu_si128(v + 1));
                return u32(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, zero)));
            };
            for (u32 mask = zeros(i) | zeros(i + 16) << 16; mask; mask &= mask - 1)
                visit(i + __builtin_ctz(mask));
        }
#endif
    for (; i < n; i++)
        if (!x[i]) visit(i);
}

template <class F, class Value>
struct FieldBase {
    using T = Value;
    using Integer = std::conditional_t<(sizeof(T) > 16), u256, u128>;
    static constexpr size_t lane = sizeof(T) <= 4 ? 32 / sizeof(T) : 1;  // values in a register
    static constexpr bool binary = false;  // whether the type has extensions of GF(2) only
    static constexpr bool extension =
        false;  // whether long products may go through the prime field
    // Whether it has dot(a, b, stride of b, n), which costs far less than its terms, as an inverse
    // costs far more. Algorithms then prefer sums of products, and do without inverses.
    static constexpr bool lazy = false;
    // A type that is not lazy may have `dot` too. Up to so many terms, at as many points, that
    // beats Horner's rule.
    static constexpr size_t dot_terms = 0;

    u64 characteristic = 2;  // or 0 if it does not fit
    unsigned degree = 1;
    Integer largest = 1;  // the order of the field, minus one
    T one = 1;
    const char* instructions = "portable";

    const F& self() const { return static_cast<const F&>(*this); }
    T load(Integer x) const { return T(x); }
    Integer store(T x) const { return x; }
    T sub(T a, T b) const { return self().add(a, self().neg(b)); }

    T pow(T a, Integer exponent) const {
        T result = one;
        for (; exponent; exponent = exponent >> 1) {
            if (exponent & 1) result = self().mul(result, a);
            if (exponent > 1) a = self().mul(a, a);
        }
        return result;
    }

    T inv(T a) const { return pow(a, largest - 1); }

    // a^(p^power), for power < degree.
    T frobenius(T a, unsigned power) const {
        Integer exponent = 1;
        while (power--) exponent = exponent * characteristic;
        return self().pow(a, exponent);
    }

    // y += c x
    void axpy(T* y, T c, const T* x, size_t n) const {
        for (size_t i = 0; i < n; i++) y[i] = self().add(y[i], self().mul(c, x[i]));
    }

    // y += the combination of the rows of a table. Their width is a multiple of `lane`.
    void add_rows(T* y, const T* c, size_t count, const T* rows, size_t width) const {
        for (size_t i = 0; i < count; i++)
            if (c[i]) self().axpy(y, c[i], rows + i * width, width);
    }

    // y *= x, entry by entry
    void mul_each(T* y, const T* x, size_t n) const {
        for (size_t i = 0; i < n; i++) y[i] = self().mul(y[i], x[i]);
    }

    // y += x
    void add_each(T* y, const T* x, size_t n) const {
        for (size_t i = 0; i < n; i++) y[i] = self().add(y[i], x[i]);
    }

    // A factor that is used often may be prepared: multiplied by a constant of the field type,
    // which the next four functions divide out again.
    T prepare(T c) const { return c; }
    T mul_prepared(T a, T c) const { return self().mul(a, c); }

    // y += x c, entry by entry
    void mul_add(T* y, const T* x, const T* c, size_t n) const {
        for (size_t i = 0; i < n; i++) y[i] = self().add(y[i], self().mul_prepared(x[i], c[i]));
    }

    // (a, b) = (a + c b, a - c b). A step of 0 uses one c for all entries, and 1 a c for each.
    void butterflies(T* a, T* b, const T* c, size_t step, size_t n) const {
        for (size_t i = 0; i < n; i++) {
            const T x = a[i], y = self().mul_prepared(b[i], c[i * step]);
            a[i] = self().add(x, y), b[i] = self().sub(x, y);
        }
    }

    // (a, b) = (a + b, c (a - b)), which is the transposed map
    void butterflies_back(T* a, T* b, const T* c, size_t step, size_t n) const {
        for (size_t i = 0; i < n; i++) {
            const T x = a[i], y = b[i];
            a[i] = self().add(x, y), b[i] = self().mul_prepared(self().sub(x, y), c[i * step]);
        }
    }

    // Invert values that are not zero, with one inversion in all.
    void invert_each(T* y, size_t n) const {
        std::vector<T> before(n);
        T product = one;
        for (size_t i = 0; i < n; i++) before[i] = product, product = self().mul(product, y[i]);
        product = self().inv(product);
        for (size_t i = n; i-- > 0;) {
            const T inverse = self().mul(product, before[i]);
            product = self().mul(product, y[i]), y[i] = inverse;
        }
    }

    // A power of the Frobenius map, prepared for many uses.
    struct Twist {
        const F& field;
        unsigned power;
        Twist(const F& field, unsigned power) : field(field), power(power) {}
        T operator()(T a) const { return field.frobenius(a, power); }
        void each(T* values, size_t n) const { std::transform(values, values + n, values, *this); }
    };
};

}  // namespace sage_codes

// Arrays over a Galois ring (Z/p^r)[x]/(x^w - tail).
//
// An array is w planes, one for each power of x, so that every loop runs along a plane. The type C
// of the coefficients is a field type that need not invert: those of the odd primes serve their
// powers too. The residue field is reached through its interface.
#pragma once

#include "field.hpp"
#include "kernel.hpp"
#include "wrapping.hpp"

namespace sage_codes {

template <class C>
class GaloisRing {
public:
    using T = typename C::T;
    using Element = std::vector<T>;

    struct Array {
        size_t size;
        std::vector<T> planes;
        T* plane(size_t i) { return planes.data() + i * size; }
        const T* plane(size_t i) const { return planes.data() + i * size; }
    };

    const C coefficients;
    AnyField& field;
    const u128 p;
    const unsigned depth;
    const Element tail;
    const size_t w = tail.size();

    GaloisRing(const C& coefficients, AnyField& field, u128 p, unsigned depth, const Limbs& tail)
        : coefficients(coefficients),
          field(field),
          p(p),
          depth(depth),
          tail(load_all(coefficients, tail)) {
        require(w == 1 || (w > 1 && w <= 256 && !(p >> 64)), "the degree is out of range");
        u256 order = p;
        for (size_t i = 1; i < w; i++) order = order * u64(p);
        residue_limbs = limbs_for(order - 1);
    }

    Array zeros(size_t size) const { return {size, std::vector<T>(checked_product(size, w))}; }

    Array ones(size_t size) const {
        Array a = zeros(size);
        return std::fill_n(a.plane(0), size, coefficients.one), a;
    }

    Element get(const Array& a, size_t at) const {
        Element x(w);
        for (size_t i = 0; i < w; i++) x[i] = a.plane(i)[at];
        return x;
    }

    void set(Array& a, size_t at, const Element& x) const {
        for (size_t i = 0; i < w; i++) a.plane(i)[at] = x[i];
    }

    Element negative(Element x) const {
        for (T& c : x) c = coefficients.neg(c);
        return x;
    }

    Array select(const Array& a, const std::vector<size_t>& positions) const {
        Array part = zeros(positions.size());
        for (size_t i = 0; i < w; i++)
            for (size_t j = 0; j < part.size; j++) part.plane(i)[j] = a.plane(i)[positions[j]];
        return part;
    }

    Array reversed(Array a) const {
        for (size_t i = 0; i < w; i++) std::reverse(a.plane(i), a.plane(i) + a.size);
        return a;
    }

    // From and to elements that follow one another.
    Array read(const T* elements, size_t size) const {
        Array a = zeros(size);
        for (size_t j = 0; j < size; j++)
            for (size_t i = 0; i < w; i++) a.plane(i)[j] = elements[j * w + i];
        return a;
    }

    void append(std::vector<T>& elements, const Array& a) const {
        for (size_t j = 0; j < a.size; j++)
            for (size_t i = 0; i < w; i++) elements.push_back(a.plane(i)[j]);
    }

    // Add one element to all of an array.
    void add_to_each(Array& a, const Element& x) const {
        for (size_t i = 0; i < w; i++) {
            T* y = a.plane(i);
            const T c = x[i];
            for (size_t j = 0, n = a.size; j < n; j++) y[j] = coefficients.add(y[j], c);
        }
    }

    Element sum(const Array& a) const {
        Element x(w);
        for (size_t i = 0; i < w; i++) {
            T total = 0;
            for (const T* y = a.plane(i); y < a.plane(i + 1); y++)
                total = coefficients.add(total, *y);
            x[i] = total;
        }
        return x;
    }

    // y[at + j] += c x[from + j], for j below n. The arrays are not the same.
    void axpy(Array& y, size_t at, Element c, const Array& x, size_t from, size_t n) const {
        for (size_t i = 0; i < w; i++) {
            for (size_t j = 0; j < w; j++)
                if (c[j]) coefficients.axpy(y.plane(j) + at, c[j], x.plane(i) + from, n);
            if (i + 1 == w) break;
            const T top = c[w - 1];
            for (size_t j = w; j-- > 0;)
                c[j] = coefficients.add(j ? c[j - 1] : 0, coefficients.mul(top, tail[j]));
        }
        spend(n * w * w);
    }

    Array prepared(Array a) const {
        for (T& c : a.planes) c = coefficients.prepare(c);
        return a;
    }

    // y *= x, entry by entry, for a prepared x
    void mul_each(Array& y, const Array& x) const {
        const size_t n = y.size;
        Array product{n, std::vector<T>((2 * w - 1) * n)};
        for (size_t i = 0; i < w; i++)
            for (size_t j = 0; j < w; j++)
                coefficients.mul_add(product.plane(i + j), y.plane(i), x.plane(j), n);
        for (size_t i = 2 * w - 1; i-- > w;)
            for (size_t j = 0; j < w; j++)
                if (tail[j])
                    coefficients.axpy(product.plane(i - w + j), tail[j], product.plane(i), n);
        product.planes.resize(w * n);
        y.planes.swap(product.planes);
        spend(n * w * w);
    }

    // The exponent of the highest power of p that divides the whole array: `depth` for zeros.
    unsigned valuation(const Array& a) const {
        unsigned least = depth;
        u128 power = power_of_p(least - 1) * p;  // 2^128 wraps around to 0
        for (const T& c : a.planes)
            for (const u128 x = u128(coefficients.store(c));
                 least && (p == 2 ? x & (power - 1) : x % power);)
                power = power_of_p(--least);
        return least;
    }

    // The digit of p^level in each entry, as a symbol of the residue field.
    Limbs digits(const Array& a, unsigned level) const {
        const u128 power = power_of_p(level);
        Limbs result(a.size * residue_limbs);
        for (size_t j = 0; j < a.size; j++) {
            u256 symbol;
            for (size_t i = w; i-- > 0;) {
                const u128 x = u128(coefficients.store(a.plane(i)[j]));
                symbol = symbol * u64(p) + (p == 2 ? x >> level & 1 : x / power % p);
            }
            std::copy_n(symbol.limb, residue_limbs, &result[j * residue_limbs]);
        }
        return result;
    }

    // The inverses of units: in the residue field, and then by Newton's iteration.
    Array inverses(const Array& units) const {
        const size_t n = units.size;
        const Limbs residues = field.combine('/', digits(ones(n), 0), digits(units, 0));
        Array x = zeros(n);
        for (size_t j = 0; j < n; j++) {
            u256 symbol = integer_at<u256>(&residues[j * residue_limbs], 8 * residue_limbs);
            for (size_t i = 0; i < w; i++)
                x.plane(i)[j] = coefficients.load(w > 1 ? symbol.divide(u64(p)) : u128(symbol));
        }
        const Array factors = prepared(units);
        for (unsigned known = 1; known < depth; known *= 2) {
            Array excess = x;
            mul_each(excess, prepared(x)), mul_each(excess, factors);
            for (size_t i = 0; i < n * w; i++)
                x.planes[i] =
                    coefficients.sub(coefficients.add(x.planes[i], x.planes[i]), excess.planes[i]);
        }
        return x;
    }

private:
    size_t residue_limbs;

    u128 power_of_p(unsigned exponent) const {
        if (p == 2) return u128(1) << exponent;
        u128 power = 1;
        while (exponent--) power *= p;
        return power;
    }
};

}  // namespace sage_codes

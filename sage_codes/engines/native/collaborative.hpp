// Interleaved codes of skew polynomials, decoded through the key equations of all rows at once.
//
// Let L annihilate the points, and let H = f + E interpolate a row. Horizontally the fractions E /
// L share a left denominator, the span polynomial: Lambda H = Lambda f modulo L. Vertically they
// share a right denominator, the locator: L = Gamma M, and H = f modulo M. Either has the weight of
// the error as its degree, and depends on the coefficients of H and L from X^k on.
#pragma once

#include "row_reduction.hpp"

namespace sage_codes {

template <class F>
struct Collaborative {
    using T = typename F::T;
    using Vector = std::vector<T>;
    using Rows = std::vector<Vector>;

    const SkewRing<F>&ring, &opposite;  // the second has the inverse twist
    const Vector& annihilator;
    const size_t k, tau;

    // Each of these replaces the n coefficients of each H by those of f, if it finds an error of
    // weight at most tau.
    bool horizontal(Rows& rows) const {
        Rows tops;
        for (const Vector& H : rows) tops.push_back(top(H));
        const Vector span = shared_recurrence(
            ring, std::move(tops), top(annihilator), tau,
            [&](size_t i) { return syndromes(rows[i]); });  // its scalars act on the right
        if (span.empty()) return false;
        typename SkewRing<F>::Conjugates modulus{annihilator, {}};
        for (Vector& H : rows) {
            Vector product = ring.times(span, std::move(H));
            ring.right_reduce(product, modulus);
            H = ring.left_divide(product, span);
            if (!product.empty() || H.size() > k) return false;
        }
        return true;
    }

    bool vertical(Rows& rows) const {
        const F& field = ring.field;
        Rows sequences;
        for (const Vector& H : rows) sequences.push_back(syndromes(H));
        Vector power(annihilator.size() - k);
        power.back() = field.one;
        // Reversing all products makes a right denominator a left one.
        Vector locator = shared_recurrence(
            opposite, std::move(sequences), power, tau,
            [&](size_t i) { return top(rows[i]); });  // its scalars act on the left
        if (locator.empty()) return false;
        const T scale = field.inv(locator.back());
        for (size_t j = 0; j < locator.size(); j++)
            locator[j] = ring.conjugate(field.mul(locator[j], scale), j);
        Vector rest = annihilator;
        typename SkewRing<F>::Conjugates modulus{ring.left_divide(rest, locator), {}};
        if (!rest.empty()) return false;
        for (Vector& H : rows) {
            ring.right_reduce(H, modulus);
            if (H.size() > k) return false;
        }
        return true;
    }

    Vector top(const Vector& polynomial) const {
        return Vector(polynomial.begin() + k, polynomial.end());
    }

    // The polynomial part of X^(n - k) H / L, with its coefficients on the right.
    Vector syndromes(const Vector& H) const {
        Vector terms = top(H);
        for (size_t left = terms.size(); left-- > 0;) {
            ring.twist(terms.data(), left + 1);
            ring.field.axpy(terms.data(), ring.field.neg(terms[left]),
                            &annihilator[annihilator.size() - 1 - left], left);
            spend(left);
        }
        return terms;
    }
};

}  // namespace sage_codes

// Roots in the field of a polynomial, and roots in F[X] of a polynomial in X and Y.
#pragma once

#include <random>

#include "skew.hpp"

namespace sage_codes {

template <class F>
class RootFinder {
    using T = typename F::T;
    using Integer = typename F::Integer;
    using Vector = std::vector<T>;

    const SkewRing<F>& ring;  // not twisted
    const F& field;
    std::mt19937_64 random;
    std::vector<Vector> powers;  // of all elements, in a small field

    Vector multiply(const Vector& a, const Vector& b, const Vector& modulus) const {
        Vector product;
        for (size_t i = 0; i < a.size(); i++) ring.add_multiple(product, a[i], i, b);
        trim(product);
        ring.left_divide(product, modulus);
        return product;
    }

    Vector power(Vector a, Integer exponent, const Vector& modulus) const {
        Vector result{field.one};
        for (; exponent; exponent = exponent >> 1) {
            if (exponent & 1) result = multiply(result, a, modulus);
            if (exponent > 1) a = multiply(a, a, modulus);
        }
        return result;
    }

    Vector gcd(Vector a, Vector b) const {
        for (trim(b); !b.empty(); a.swap(b)) ring.left_divide(a, b);
        return a;
    }

    T random_value() {
        const u64 limbs[] = {random(), random(), random(), random()};
        const Integer x = integer_at<Integer>(limbs, sizeof limbs) >>
                          (8 * sizeof(Integer) - bit_length(field.largest));
        return x <= field.largest ? field.load(x) : random_value();
    }

    // The many divisions by f then invert only 1.
    void make_monic(Vector& f) const {
        const T scale = field.inv(f.back());
        for (T& c : f) c = field.mul(c, scale);
    }

    // Cantor-Zassenhaus, for a product of distinct linear factors.
    void split(Vector f, Vector& roots) {
        for (int failures = 0; f.size() > 2;) {
            require(failures++ < 1000, "the modulus does not define a field");
            const T a = random_value();
            make_monic(f);
            Vector probe;
            if (field.characteristic == 2) {  // the trace of a X
                Vector term{0, a};
                for (unsigned i = 0; i < field.degree; i++, term = multiply(term, term, f))
                    ring.add_multiple(probe, field.one, 0, term);
            } else {
                probe = power({a, field.one}, field.largest / 2, f);
                ring.add_multiple(probe, field.one, 0, {field.one});
            }
            Vector factor = gcd(f, probe);
            if (factor.size() < 2 || factor.size() >= f.size()) continue;
            f = ring.left_divide(f, factor);
            split(factor, roots);
            failures = 0;
        }
        if (f.size() == 2) roots.push_back(field.neg(field.mul(f[0], field.inv(f[1]))));
    }

    // In a small field, try every element.
    Vector tried_roots(const Vector& f) {
        const size_t q = size_t(field.largest) + 1;
        while (powers.size() < f.size()) {
            Vector next(q, field.one);
            for (size_t i = 0; !powers.empty() && i < q; i++)
                next[i] = field.mul(powers.back()[i], field.load(i));
            powers.push_back(std::move(next));
        }
        Vector values(q), roots;
        for (size_t j = 0; j < f.size(); j++) field.axpy(values.data(), f[j], powers[j].data(), q);
        each_zero(values.data(), q, [&](size_t i) { roots.push_back(field.load(i)); });
        spend(q * f.size());
        return roots;
    }

    Vector field_roots(Vector f) {
        if constexpr (sizeof(T) <= 4)
            if (f.size() > 2 && field.largest < 1024) return tried_roots(f);
        if (f.size() > 2) {
            make_monic(f);
            Vector x{0, field.one}, image = x;
            for (unsigned i = 0; field.characteristic && i < field.degree; i++)
                image = power(image, field.characteristic, f);
            if (!field.characteristic) image = power(x, field.largest + 1, f);
            ring.add_multiple(image, field.neg(field.one), 0, x);
            f = gcd(f, image);
        }
        Vector roots;
        split(f, roots);
        return roots;
    }

public:
    explicit RootFinder(const SkewRing<F>& ring) : ring(ring), field(ring.field) {}

    // Roth-Ruckenstein: every f of degree < k with Q(X, f) = 0, k coefficients each.
    // Q lists the coefficients of the powers of Y, and is not zero.
    Vector polynomial_roots(std::vector<Vector> Q, size_t k) {
        struct Branch {
            std::vector<Vector> Q;
            Vector prefix;
        };
        for (Vector& row : Q) trim(row);
        while (Q.back().empty()) Q.pop_back();
        std::vector<Branch> pending{{std::move(Q), {}}};
        Vector found, constant;
        while (!pending.empty()) {
            Branch branch = std::move(pending.back());
            pending.pop_back();
            for (Vector& row : branch.Q) trim(row);
            if (branch.prefix.size() == k) {
                if (branch.Q[0].empty())
                    found.insert(found.end(), branch.prefix.begin(), branch.prefix.end());
                continue;
            }
            size_t valuation = 0;
            const auto reaches = [&](const Vector& row) {
                return valuation < row.size() && row[valuation] != 0;
            };
            while (std::none_of(branch.Q.begin(), branch.Q.end(), reaches)) valuation++;
            constant.clear();
            for (Vector& row : branch.Q) {
                if (!row.empty()) row.erase(row.begin(), row.begin() + valuation);
                constant.push_back(row.empty() ? T(0) : row[0]);
            }
            trim(constant);
            const Vector roots = field_roots(constant);
            for (const T& root : roots) {  // substitute root + X Y for Y
                Branch next = &root == &roots.back() ? std::move(branch) : Branch(branch);
                next.prefix.push_back(root);
                for (size_t i = 0; i < next.Q.size(); i++) {
                    for (size_t j = next.Q.size() - 1; root && j > i; j--)
                        ring.add_multiple(next.Q[j - 1], root, 0, next.Q[j]);
                    next.Q[i].insert(next.Q[i].begin(), i, 0);
                }
                pending.push_back(std::move(next));
            }
        }
        return found;
    }
};

}  // namespace sage_codes

// Skew polynomials F[X; theta], where X a = theta(a) X. Ordinary ones have theta = id.
// A polynomial is its list of coefficients, constant first, without leading zeros.
#pragma once

#include <numeric>

#include "common.hpp"

namespace sage_codes {

template <class T>
void trim(std::vector<T>& polynomial) {
    while (!polynomial.empty() && !polynomial.back()) polynomial.pop_back();
}

template <class F>
struct SkewRing {
    using T = typename F::T;
    using Vector = std::vector<T>;

    const F& field;
    const bool twisted;
    const size_t order;  // of theta
    const typename F::Twist theta, theta_inverse;

    // theta raises to the power p^power.
    SkewRing(const F& field, unsigned power)
        : field(field),
          twisted(power != 0),
          order(field.degree / std::gcd(field.degree, power)),
          theta(field, power),
          theta_inverse(field, (field.degree - power) % field.degree) {}

    void twist(T* values, size_t n) const {
        if (twisted) theta.each(values, n);
    }

    void twist(Vector& values) const { twist(values.data(), values.size()); }

    T conjugate(T value, size_t times) const {
        for (times = twisted ? times % order : 0; times > 0; times--) value = theta(value);
        return value;
    }

    // The images of some values under the powers of theta, which are computed on demand.
    struct Conjugates {
        Vector values;
        std::vector<Vector> images;

        const Vector& operator()(const SkewRing& ring, size_t times) {
            if (!ring.twisted || !(times %= ring.order)) return values;
            while (images.size() < times) {
                images.push_back(Vector(images.empty() ? values : images.back()));
                ring.twist(images.back());
                spend(values.size());
            }
            return images[times - 1];
        }
    };

    // a += c X^shift b, where b has been twisted already.
    void add_multiple(Vector& a, T c, size_t shift, const Vector& b) const {
        if (a.size() < shift + b.size()) a.resize(shift + b.size());
        field.axpy(a.data() + shift, c, b.data(), b.size());
        spend(b.size());
    }

    // a = (X - root) a
    void times_linear(Vector& a, T root) const {
        Vector product(a.size() + 1);
        std::copy(a.begin(), a.end(), product.begin() + 1);
        twist(product);
        add_multiple(product, field.neg(root), 0, a);
        a.swap(product);
    }

    // With r0 = q r1 + r, replace r0 by r and u0 by u0 - q u1.
    void euclid_step(Vector& r0, Vector& u0, const Vector& r1, const Vector& u1) const {
        if (r0.size() < r1.size()) return;
        size_t shift = r0.size() - r1.size();
        T scale = field.neg(field.inv(r1.back()));
        Vector r, u;  // theta^shift of r1 and u1
        if (twisted) {
            r = r1, u = u1;
            for (size_t i = 0; i < shift; i++) {
                twist(r), twist(u), scale = theta(scale);
                spend(r.size());
            }
        }
        for (;; shift--) {
            T c = field.mul(r0[shift + r1.size() - 1], scale);
            add_multiple(r0, c, shift, twisted && shift ? r : r1);
            add_multiple(u0, c, shift, twisted && shift ? u : u1);
            if (!shift) break;
            if (!twisted) continue;
            scale = theta_inverse(scale);
            if (shift == 1) continue;
            theta_inverse.each(r.data(), r.size()), theta_inverse.each(u.data(), u.size());
        }
        r0.resize(r1.size() - 1);
        trim(r0), trim(u0);
    }

    Vector times(const Vector& a, Vector b) const {
        Conjugates factor{std::move(b), {}};
        Vector product;
        for (size_t j = 0; j < a.size(); j++) add_multiple(product, a[j], j, factor(*this, j));
        trim(product);
        return product;
    }

    // With a = q b + r for a monic b, replace a by r.
    void right_reduce(Vector& a, Conjugates& b) const {
        for (trim(a); a.size() >= b.values.size(); trim(a)) {
            const size_t shift = a.size() - b.values.size();
            add_multiple(a, field.neg(a.back()), shift, b(*this, shift));
        }
    }

    // With a = b q + r, return q and replace a by r.
    Vector left_divide(Vector& a, const Vector& b) const {
        if (a.size() < b.size()) return {};
        const size_t degree = b.size() - 1;
        const T scale = field.inv(b.back());
        Vector quotient(a.size() - degree), terms(twisted ? degree : 0);
        for (size_t i = quotient.size(); i-- > 0;) {
            T c = field.mul(a[i + degree], scale);
            if (twisted) {
                // The conjugates of c repeat with the order of theta.
                for (size_t j = degree; j-- > 0;)
                    terms[j] = j + order < degree
                                   ? terms[j + order]
                                   : theta_inverse(j + 1 < degree ? terms[j + 1] : c);
                if (degree) c = terms[0];
                field.mul_each(terms.data(), b.data(), degree);
                if (F::binary) field.add_each(&a[i], terms.data(), degree);
                else field.axpy(&a[i], field.neg(field.one), terms.data(), degree);
            } else {
                field.axpy(&a[i], field.neg(c), b.data(), degree);
            }
            quotient[i] = c;
            spend(degree);
        }
        a.resize(degree);
        trim(a);
        return quotient;
    }

    // The dimension of the span of the values over the fixed field. The values are destroyed.
    size_t rank(T* values, size_t n) const {
        size_t found = 0;
        for (size_t i = 0; i < n; i++) {
            if (!values[i]) continue;
            found++;
            T ratio = field.mul(theta(values[i]), field.inv(values[i]));
            for (size_t j = i + 1; j < n; j++)
                values[j] = field.sub(theta(values[j]), field.mul(ratio, values[j]));
            spend(n);
        }
        return found;
    }
};

}  // namespace sage_codes

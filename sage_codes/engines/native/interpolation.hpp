// The interpolation steps of list decoding, by Koetter's algorithm.
#pragma once

#include "skew.hpp"

namespace sage_codes {

// Q(X, Y) has this zero if it lies in ((X - point)^s, Y - h(X))^order.
template <class T>
struct Zero {
    T point;
    const T* h;  // s Taylor coefficients at the point
    size_t order;
};

// A generator T(X) Y^j of the polynomials among which Q is sought.
template <class T>
struct Generator {
    size_t degree;          // weighted
    std::vector<T> series;  // s * order Taylor coefficients of T, at each zero in turn
};

// The least combination of the generators, over F[X], that has the zeros: by weighted degree, and
// then by the power of Y in its leading term. The result has the factor of each generator. It is
// empty if the degree would reach the bound.
//
// Each candidate carries its values under all conditions, so none is ever evaluated.
template <class F, class T, class Vector = std::vector<T>>
std::vector<Vector> koetter(const F& field, const std::vector<Zero<T>>& zeros, size_t s,
                            const std::vector<Generator<T>>& generators, size_t bound) {
    struct Candidate {
        Vector conditions;
        Vector terms;  // the term with Y^j and weighted degree least + d is at d * width + j
        size_t degree;
    };
    const size_t width = generators.size();
    size_t count = 0, least = bound;
    for (const auto& zero : zeros)
        count += checked_product(s, checked_product(zero.order, zero.order + 1) / 2);
    for (const auto& generator : generators) least = std::min(least, generator.degree);
    checked_product(width, count + checked_product(width, bound - least));

    // Condition (v, u) of a zero: the coefficient of (Y - h)^v (X - a)^u, for u < s (order - v).
    Vector abscissas(count), power(count), next(count);  // `power` has the values of Y^j
    std::vector<u8> chained(count, 1);
    for (size_t c = 0, i = 0; i < zeros.size(); i++)
        for (size_t v = 0; v < zeros[i].order; v++) {
            chained[c] = 0, power[c] = v ? T(0) : field.one;
            for (size_t u = 0; u < s * (zeros[i].order - v); u++) abscissas[c++] = zeros[i].point;
        }

    std::vector<Candidate> candidates;
    for (size_t j = 0; j < width; j++, power.swap(next)) {
        Vector values(count);
        std::fill(next.begin(), next.end(), T(0));
        const T* series = generators[j].series.data();
        for (size_t c = 0, i = 0; i < zeros.size(); series += s * zeros[i++].order)
            for (size_t v = 0, size = s * zeros[i].order; size; v++, c += size, size -= s) {
                for (size_t u = 0; u < size; u++)
                    if (power[c + u]) field.axpy(&values[c + u], power[c + u], series, size - u);
                if (v) std::copy_n(&power[c - size - s], size, &next[c]);  // Y = (Y - h) + h
                for (size_t u = 0; u < s; u++)
                    field.axpy(&next[c + u], zeros[i].h[u], &power[c], size - u);
                spend(size * size);
            }
        if (const size_t degree = generators[j].degree; degree < bound) {
            candidates.push_back({std::move(values), Vector((degree - least + 1) * width), degree});
            candidates.back().terms[(degree - least) * width + j] = field.one;
        }
    }

    Vector before;
    for (size_t c = 0; c < count; c++) {
        Candidate* pivot = nullptr;
        for (auto& other : candidates)
            if (other.conditions[c] && (!pivot || other.degree < pivot->degree)) pivot = &other;
        if (!pivot) continue;
        const size_t rest = count - c;
        T* values = &pivot->conditions[c];
        Vector& terms = pivot->terms;
        const T scale = field.neg(field.inv(*values));
        for (auto& other : candidates) {
            if (&other == pivot || !other.conditions[c]) continue;
            T factor = field.mul(other.conditions[c], scale);
            field.axpy(&other.conditions[c], factor, values, rest);
            field.axpy(other.terms.data(), factor, terms.data(), terms.size());
            spend(rest + terms.size());
        }
        if (++pivot->degree >= bound) {
            candidates.erase(candidates.begin() + (pivot - candidates.data()));
            continue;
        }
        // Multiply the pivot by X - a.
        const T minus_a = field.neg(abscissas[c]);
        before.assign(values, values + rest);
        field.mul_each(values, &abscissas[c], rest);
        field.axpy(values, minus_a, before.data(), rest);
        for (size_t i = 1; i < rest; i++) before[i - 1] = chained[c + i] ? before[i - 1] : 0;
        field.axpy(values + 1, field.one, before.data(), rest - 1);
        before = terms;
        terms.insert(terms.begin(), width, 0);
        field.axpy(terms.data(), minus_a, before.data(), before.size());
        spend(rest + terms.size());
    }

    if (candidates.empty()) return {};
    const Candidate& best = *std::min_element(candidates.begin(), candidates.end(),
                                              [](auto& a, auto& b) { return a.degree < b.degree; });
    std::vector<Vector> factors(width);
    for (size_t j = 0; j < width; j++)
        for (size_t d = generators[j].degree; d <= best.degree; d++)
            factors[j].push_back(best.terms[(d - least) * width + j]);
    return factors;
}

// The interpolation step of Guruswami and Wang, by the same algorithm. Each of the words holds the
// s Taylor coefficients of some H_j at every point. The result has rows of `bound` coefficients for
// A and each B_j. A + sum B_j H_j vanishes to order s at every point, and the largest of deg A and
// the deg B_j + k - 1 is as small as it can be.
template <class F, class Vector>
Vector linear_interpolation(const F& field, const Vector& points, const Vector& words, size_t s,
                            size_t k, size_t bound) {
    const size_t n = checked_product(points.size(), s), width = row_count(words.size(), n) + 1;
    struct Candidate {
        Vector values, terms;  // its word, and its coefficients: first by degree, then by column
        size_t degree;
    };
    std::vector<Candidate> basis(width, {Vector(n), Vector(width), k - 1});
    for (size_t j = 0; j < width; j++) {
        basis[j].terms[j] = field.one;
        if (j) std::copy_n(&words[(j - 1) * n], n, basis[j].values.begin());
    }
    basis[0].degree = 0;
    for (size_t i = 0; i < n; i += s) basis[0].values[i] = field.one;

    for (size_t i = 0; i < n; i++) {
        Candidate* pivot = nullptr;
        for (Candidate& c : basis)
            if (c.values[i] && (!pivot || c.degree < pivot->degree)) pivot = &c;
        if (!pivot) continue;
        const auto scale = field.neg(field.inv(pivot->values[i]));
        for (Candidate& c : basis) {
            if (&c == pivot || !c.values[i]) continue;
            const auto factor = field.mul(c.values[i], scale);
            field.axpy(&c.values[i], factor, &pivot->values[i], n - i);
            if (c.terms.size() < pivot->terms.size()) c.terms.resize(pivot->terms.size());
            field.axpy(c.terms.data(), factor, pivot->terms.data(), pivot->terms.size());
            spend(n + c.terms.size());
        }
        // Multiply the pivot by X - a.
        const auto minus_a = field.neg(points[i / s]);
        Vector terms(width), values(n);
        terms.insert(terms.end(), pivot->terms.begin(), pivot->terms.end());
        field.axpy(terms.data(), minus_a, pivot->terms.data(), pivot->terms.size());
        for (size_t at = i - i % s; at < n; at += s) {
            std::copy_n(&pivot->values[at], s - 1, values.begin() + at + 1);
            field.axpy(&values[at], field.add(points[at / s], minus_a), &pivot->values[at], s);
        }
        pivot->terms.swap(terms), pivot->values.swap(values), pivot->degree++;
    }

    const Candidate& best = *std::min_element(basis.begin(), basis.end(),
                                              [](auto& a, auto& b) { return a.degree < b.degree; });
    require(best.degree < bound, "no polynomial is within the bound");
    Vector result(checked_product(width, bound));
    for (size_t i = 0; i < std::min(best.terms.size(), result.size()); i++)
        result[i % width * bound + i / width] = best.terms[i];
    return result;
}

}  // namespace sage_codes

// The roots f(X) of the least Q(X, Y) with given zeros: the decoders of Guruswami and Sudan, and of
// Koetter and Vardy.
//
// Re-encoding subtracts the codeword through the k symbols of highest order. Q has a zero of order
// m at (a, 0) if and only if (X - a)^(s (m - j)) divides its coefficient of Y^j, for each j. So
// those zeros only put a known factor T_j into each coefficient, and the interpolation meets the
// others.
#pragma once

#include <numeric>
#include <utility>

#include "interpolation.hpp"
#include "residue_code.hpp"
#include "roots.hpp"

namespace sage_codes {

template <class F>
class ListDecoding {
    using T = typename F::T;
    using Vector = std::vector<T>;

    ResidueCode<F>& code;
    const F& field;
    const size_t s;

    // The codeword through the first zero at each of the first points, in an order of the zeros.
    Vector reencoded(const std::vector<size_t>& ranking, const Limbs& at, const Vector& values) {
        Vector word(code.n);
        std::vector<u8> erased(code.n, 1);
        size_t missing = code.k;
        const auto fix = [&](size_t point, const T* h) {
            if (!erased[point * s]) return;
            for (size_t u = 0; u < s && missing; u++, missing--)
                erased[point * s + u] = 0, word[point * s + u] = h ? h[u] : T(0);
        };
        for (size_t i : ranking) fix(at[i], &values[i * s]);
        for (size_t point = 0; missing; point++) fix(point, nullptr);
        typename ResidueCode<F>::Errors errors;
        code.find_errors(word, code.unscaled, erased.data(), code.n - code.k, errors);
        for (const auto& [i, error] : errors) word[i] = field.sub(word[i], error);
        return word;
    }

    // Multiply the series at each zero by X - a.
    void times_linear(Vector& series, const std::vector<Zero<T>>& zeros, T a) const {
        T* terms = series.data();
        for (const auto& zero : zeros) {
            const T constant = field.sub(zero.point, a);
            T before = 0;
            for (T* end = terms + s * zero.order; terms < end; terms++)
                before = std::exchange(*terms, field.add(field.mul(*terms, constant), before));
        }
        spend(series.size());
    }

    // Set each T_j and its generator, from the zeros on the axis Y = 0, the highest orders first.
    // T_j is T_(j + 1) times the `step`: the product of the (X - a)^s whose order exceeds j.
    void generate(const std::vector<Zero<T>>& axis, const std::vector<Zero<T>>& zeros,
                  std::vector<Vector>& factors, std::vector<Generator<T>>& generators) const {
        Vector factor{field.one}, step = factor, series;
        for (const auto& zero : zeros)
            series.push_back(field.one), series.resize(series.size() + s * zero.order - 1);
        Vector step_series = series;
        auto next = axis.begin();
        for (size_t j = std::max(factors.size(), axis.empty() ? 0 : size_t(next->order));
             j-- > 0;) {
            Vector roots;
            for (; next != axis.end() && next->order > j; next++)
                roots.insert(roots.end(), s, next->point);
            for (T a : roots) times_linear(step_series, zeros, a);
            const Vector reversed = code.P.reversed_roots(roots.data(), roots.size());
            step = code.P.times(step, Vector(reversed.rbegin(), reversed.rend()));
            factor = code.P.times(factor, step);
            for (size_t i = 0, c = 0; step.size() > 1 && i < zeros.size();
                 c += s * zeros[i++].order)
                code.series_product(&series[c], &series[c], &step_series[c], s * zeros[i].order);
            if (j < factors.size())
                factors[j] = factor, generators[j] = {factor.size() - 1 + j * (code.k - 1), series};
        }
    }

public:
    explicit ListDecoding(ResidueCode<F>& code) : code(code), field(code.field), s(code.s) {}

    // Zero i has the point number at[i], s of the values, and orders[i]. Q has at most the degree
    // `list_size` in Y, and a (1, k - 1)-weighted degree below the bound. Return k coefficients for
    // each root.
    Vector roots(const Limbs& at, Vector values, const Limbs& orders, size_t list_size,
                 size_t bound) {
        require(at.size() == orders.size() && values.size() == checked_product(at.size(), s),
                "the zeros differ in length");
        for (size_t i = 0; i < at.size(); i++)
            require(at[i] < code.points.size() && orders[i] && orders[i] >> 31 == 0,
                    "a zero is out of range");
        require((list_size | bound) >> 31 == 0, "the interpolation parameters are out of range");

        // 1. Re-encode.
        std::vector<size_t> ranking(at.size());
        std::iota(ranking.begin(), ranking.end(), 0);
        std::stable_sort(ranking.begin(), ranking.end(),
                         [&](size_t i, size_t j) { return orders[i] > orders[j]; });
        const Vector codeword = reencoded(ranking, at, values);
        std::vector<Zero<T>> axis, zeros;
        for (size_t i : ranking) {
            T* h = &values[i * s];
            for (size_t u = 0; u < s; u++) h[u] = field.sub(h[u], codeword[at[i] * s + u]);
            const bool on_axis = std::all_of(h, h + s, [](T x) { return x == 0; });
            (on_axis ? axis : zeros).push_back({code.points[at[i]], h, size_t(orders[i])});
        }

        // 2. Interpolate through the zeros that are left.
        std::vector<Vector> factors(list_size + 1);
        std::vector<Generator<T>> generators(list_size + 1);
        generate(axis, zeros, factors, generators);
        std::vector<Vector> Q = koetter(field, zeros, s, generators, bound);
        for (size_t j = 0; j < Q.size(); j++)
            if (!Q[j].empty()) Q[j] = code.P.times(Q[j], factors[j]);

        // 3. Find the roots, and add the codeword's message to each.
        Vector found = Q.empty() ? Vector() : RootFinder<F>(code.ring).polynomial_roots(Q, code.k);
        const Vector message = found.empty() ? Vector() : code.message(codeword);
        for (size_t i = 0; i < found.size(); i += code.k)
            field.add_each(&found[i], message.data(), code.k);
        return found;
    }
};

}  // namespace sage_codes

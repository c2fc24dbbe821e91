// Linearized shift registers: s[i] = sum over j >= 1 of lambda[j - 1] theta^j(s[i - j]).
#pragma once

#include "skew.hpp"

namespace sage_codes {

// After push(s[i]), entry j holds theta^j(s[i - j]).
template <class F>
struct Register {
    using T = typename F::T;
    const SkewRing<F>& ring;
    std::vector<T> cells;

    void push(T value, size_t capacity) {
        if (cells.size() >= capacity) cells.pop_back();
        ring.twist(cells);
        cells.insert(cells.begin(), value);
        spend(cells.size());
    }

    T dot(const T* taps, size_t count, size_t first) const {
        T sum = 0;
        for (size_t j = 0; j < count && first + j < cells.size(); j++)
            sum = ring.field.add(sum, ring.field.mul(taps[j], cells[first + j]));
        return sum;
    }
};

// The lambda of a shortest register that generates the sequence.
template <class F, class Vector>
Vector berlekamp_massey(const SkewRing<F>& ring, const Vector& sequence) {
    const F& field = ring.field;
    Register<F> state{ring, {}};
    Vector connection{field.one}, previous{field.one};
    auto scale = field.one;  // the inverse of the discrepancy of `previous`
    size_t length = 0;
    for (size_t i = 0; i < sequence.size(); i++) {
        state.push(sequence[i], sequence.size());
        previous.insert(previous.begin(), 0);
        ring.twist(previous);
        scale = ring.theta(scale);
        auto discrepancy = state.dot(connection.data(), connection.size(), 0);
        if (!discrepancy) continue;
        Vector before = connection;
        ring.add_multiple(connection, field.neg(field.mul(discrepancy, scale)), 0, previous);
        if (2 * length <= i) {
            length = i + 1 - length;
            previous.swap(before);
            scale = field.inv(discrepancy);
        }
    }
    connection.resize(length + 1);
    connection.erase(connection.begin());
    for (auto& c : connection) c = field.neg(c);
    return connection;
}

// Append terms to the sequence until it has the given length.
template <class F, class Vector>
void run_register(const SkewRing<F>& ring, Vector& sequence, const Vector& lambda, size_t length) {
    Register<F> state{ring, {}};
    for (size_t i = 0; i < length; i++) {
        state.push(0, lambda.size() + 1);
        if (i >= sequence.size()) sequence.push_back(state.dot(lambda.data(), lambda.size(), 1));
        state.cells[0] = sequence[i];
    }
}

}  // namespace sage_codes

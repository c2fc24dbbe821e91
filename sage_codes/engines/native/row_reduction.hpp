// The shortest row of a module over F[X; theta], by the algorithm of Mulders and Storjohann.
//
// Each column has a shift, which adds to the degrees in it. The terms of a row are ordered by their
// shifted degrees, and the first column wins a tie. A row is kept as one vector in that order, so
// that its leading term comes last, and cancelling it with a multiple of another row is one axpy.
// A basis is reduced when its leading terms lie in distinct columns.
#pragma once

#include "skew.hpp"

namespace sage_codes {

template <class F>
class RowModule {
public:
    using T = typename F::T;
    using Vector = std::vector<T>;

    RowModule(const SkewRing<F>& ring, std::vector<size_t> shifts_)
        : ring(ring), shifts(std::move(shifts_)), width(shifts.size()), basis(width) {}

    // Write a polynomial into one column of a row.
    void put(Vector& row, size_t column, const Vector& polynomial) const {
        const size_t size = checked_product(shifts[column] + polynomial.size(), width);
        if (row.size() < size) row.resize(size);
        T* entry = row.data();
        for (size_t i = 0, at = first(column); i < polynomial.size(); i++, at += width)
            entry[at] = polynomial[i];
    }

    Vector get(const Vector& row, size_t column) const {
        Vector polynomial;
        polynomial.reserve(row.size() / width + 1);
        for (size_t at = first(column); at < row.size(); at += width) polynomial.push_back(row[at]);
        trim(polynomial);
        return polynomial;
    }

    // Add a generator, and keep the basis reduced.
    void insert(Vector row) {
        const F& field = ring.field;
        for (trim(row); !row.empty(); trim(row)) {
            const size_t top = row.size() - 1;
            Pivot& pivot = basis[top % width];
            if (pivot.row.values.empty() || pivot.row.values.size() > row.size()) {
                row.swap(pivot.row.values), pivot.row.images.clear(), pivot.scale = 0;
                if (row.empty()) return;
            }
            if (!pivot.scale) pivot.scale = field.neg(field.inv(pivot.row.values.back()));
            const size_t offset = row.size() - pivot.row.values.size();
            const size_t times = ring.twisted ? offset / width : 0;
            ring.add_multiple(row, field.mul(row.back(), ring.conjugate(pivot.scale, times)),
                              offset, pivot.row(ring, times));
        }
    }

    void insert(size_t column, const Vector& polynomial) {
        Vector row;
        put(row, column, polynomial);
        insert(std::move(row));
    }

    // The first entries of the shortest row that leads in the first column. They are empty if a
    // shorter row has anything there, since adding that would give others that are as good.
    std::vector<Vector> shortest(size_t columns) const {
        const Vector& best = basis.back().row.values;
        std::vector<Vector> entries;
        for (size_t column = 0; column < columns; column++) {
            for (const Pivot& other : basis)
                if (other.row.values.size() < best.size() && !get(other.row.values, column).empty())
                    return {};
            entries.push_back(get(best, column));
        }
        return entries;
    }

private:
    struct Pivot {
        typename SkewRing<F>::Conjugates row;
        T scale = 0;  // minus the inverse of the leading coefficient, once it is needed
    };

    const SkewRing<F>& ring;
    const std::vector<size_t> shifts;
    const size_t width;
    std::vector<Pivot> basis;  // by the column of the leading term, from the last to the first

    size_t first(size_t column) const { return shifts[column] * width + width - 1 - column; }
};

// The indices of the vectors, all of one length, that are independent of the earlier ones. The
// search ends when it has found more than `most`.
template <class F, class Vector>
std::vector<size_t> independent(const F& field, std::vector<Vector> vectors, size_t most) {
    std::vector<size_t> kept;
    for (size_t i = 0; i < vectors.size() && kept.size() <= most; i++) {
        Vector& v = vectors[i];
        for (size_t j : kept) {  // each ends in a -1, where the later ones are 0
            const Vector& pivot = vectors[j];
            field.axpy(v.data(), v[pivot.size() - 1], pivot.data(), pivot.size());
        }
        spend(kept.size() * v.size());
        if (trim(v), v.empty()) continue;
        Vector scaled(v.size());
        field.axpy(scaled.data(), field.neg(field.inv(v.back())), v.data(), v.size());
        v.swap(scaled), kept.push_back(i);
    }
    return kept;
}

// The least polynomial L for which each L S, modulo the modulus on the right, has a lower degree
// than L. For a power of X as the modulus, that is the shortest recurrence which the coefficients
// of all the S share. The result is empty unless it is unique up to a factor, and of a degree up to
// `most`.
//
// The module takes memory with the square of the number of S. But the condition is linear in S:
// coordinates(i) gives a vector for each, such that L serves any S whose vector is a combination of
// those it serves. So a basis is enough, and no L serves more independent S than its degree.
template <class F, class Vector, class Coordinates>
Vector shared_recurrence(const SkewRing<F>& ring, std::vector<Vector> sequences,
                         const Vector& modulus, size_t most, Coordinates coordinates) {
    if (sequences.size() > std::min<size_t>(most, 8)) {  // a few cost less than the search
        std::vector<Vector> vectors, basis;
        for (size_t i = 0; i < sequences.size(); i++) vectors.push_back(coordinates(i));
        for (size_t i : independent(ring.field, std::move(vectors), most))
            basis.push_back(std::move(sequences[i]));
        if (basis.size() > most) return {};
        sequences.swap(basis);
    }
    std::vector<size_t> shifts(sequences.size() + 1, 1);
    shifts[0] = 0;
    RowModule<F> module(ring, std::move(shifts));
    Vector row;
    for (size_t i = 0; i < sequences.size(); i++)
        module.insert(i + 1, modulus), module.put(row, i + 1, sequences[i]);
    module.put(row, 0, {ring.field.one});
    module.insert(std::move(row));
    std::vector<Vector> found = module.shortest(1);
    return found.empty() || found[0].size() - 1 > most ? Vector() : std::move(found[0]);
}

}  // namespace sage_codes

// The interface of a field, for any field type.
#pragma once

#include <functional>
#include <map>
#include <memory>

#include "collaborative.hpp"
#include "elimination.hpp"
#include "evaluation_code.hpp"
#include "fixed_matrix.hpp"
#include "grid_code.hpp"
#include "interpolation.hpp"
#include "kernel.hpp"
#include "list_decoding.hpp"
#include "residue_code.hpp"
#include "roots.hpp"
#include "shift_register.hpp"

namespace sage_codes {

template <class F>
class FieldKernel : public AnyField {
    using T = typename F::T;
    using Vector = std::vector<T>;

    const F field;
    Transforms<F> transforms;
    std::map<size_t, SkewRing<F>> rings;

    Vector load(const Limbs& limbs) const { return load_all(field, limbs); }
    Limbs store(const Vector& values) const { return store_all(field, values); }

    static Vector row(const Vector& rows, size_t i, size_t width) {
        return Vector(rows.begin() + i * width, rows.begin() + (i + 1) * width);
    }

    const SkewRing<F>& ring(size_t power) {
        power %= field.degree;
        return rings.try_emplace(power, field, unsigned(power)).first->second;
    }

    struct Code : AnyCode {
        FieldKernel& owner;
        const size_t power;
        EvaluationCode<F> code;

        Code(FieldKernel& owner, const Limbs& classes, Vector points, size_t k, size_t power)
            : owner(owner),
              power(power % owner.field.degree),
              code(owner.ring(power), owner.load(classes), points, std::vector<u8>(points.size()),
                   k) {}

        Limbs evaluate(const Limbs& limbs) override {
            Vector messages = owner.load(limbs);
            const size_t count = row_count(messages.size(), code.k);
            Vector words(checked_product(count, code.n));
            for (size_t i = 0; i < count; i++)
                code.evaluate(&messages[i * code.k], &words[i * code.n]);
            return owner.store(words);
        }

        Limbs interpolate(const Limbs& limbs) override {
            Vector words = owner.load(limbs);
            for (size_t i = 0, count = row_count(words.size(), code.n); i < count; i++) {
                Vector polynomial = code.interpolate(row(words, i, code.n));
                std::copy(polynomial.begin(), polynomial.end(), &words[i * code.n]);
            }
            return owner.store(words);
        }

        Limbs decode(const Limbs& limbs, const Limbs& erased_limbs, Limbs& message_limbs,
                     std::vector<u8>& decoded) override {
            const Vector words = owner.load(limbs), erased = owner.load(erased_limbs);
            require(erased.empty() || erased.size() == words.size(),
                    "the erasures and the words differ in length");
            const size_t n = code.n, k = code.k, count = row_count(words.size(), n);
            Vector codewords(words.size()), messages(count * k);
            for (size_t i = 0; i < count; i++) {
                Vector known = erased.empty() ? Vector() : row(erased, i, n);
                decoded.push_back(code.decode(row(words, i, n), known, &messages[i * k]));
                if (decoded.back()) code.evaluate(&messages[i * k], &codewords[i * n]);
            }
            message_limbs = owner.store(messages);
            return owner.store(codewords);
        }

        Limbs decode_together(const Limbs& limbs, size_t rows, bool vertical, size_t tau,
                              std::vector<u8>& decoded) override {
            Vector words = owner.load(limbs);
            const size_t n = code.n, count = row_count(words.size(), checked_product(rows, n));
            const Collaborative<F> decoder{code.ring, owner.ring(owner.field.degree - power),
                                           code.annihilator(), code.k, tau};
            std::vector<Vector> polynomials(count ? rows : 0);
            for (size_t i = 0; i < count; i++) {
                for (size_t j = 0; j < rows; j++)
                    polynomials[j] = code.interpolate(row(words, i * rows + j, n));
                decoded.push_back(vertical ? decoder.vertical(polynomials)
                                           : decoder.horizontal(polynomials));
                for (size_t j = 0; decoded.back() && j < rows; j++) {
                    polynomials[j].resize(code.k);
                    code.evaluate(polynomials[j].data(), &words[(i * rows + j) * n]);
                }
            }
            return owner.store(words);
        }
    };

    struct Residues : AnyResidueCode {
        const FieldKernel& owner;
        ResidueCode<F> code;

        Residues(FieldKernel& owner, const Limbs& points, size_t s, size_t k, CutOffs cut)
            : owner(owner), code(owner.ring(0), owner.transforms, owner.load(points), s, k, cut) {}

        size_t domain_size() const override { return code.domain_size(); }
        size_t direct_terms() const override { return code.direct_terms; }

        Limbs each_row(const Limbs& limbs, size_t width,
                       Vector (ResidueCode<F>::*map)(const Vector&)) {
            const Vector rows = owner.load(limbs);
            Vector results;
            for (size_t i = 0, count = row_count(rows.size(), width); i < count; i++) {
                const Vector result = (code.*map)(row(rows, i, width));
                results.reserve(checked_product(count, result.size()));
                results.insert(results.end(), result.begin(), result.end());
            }
            return owner.store(results);
        }

        Limbs evaluate(const Limbs& limbs) override {
            return each_row(limbs, code.k, &ResidueCode<F>::evaluate);
        }
        Limbs interpolate(const Limbs& limbs) override {
            return each_row(limbs, code.n, &ResidueCode<F>::interpolate);
        }
        Limbs messages(const Limbs& limbs) override {
            return each_row(limbs, code.n, &ResidueCode<F>::message);
        }

        Limbs syndromes(const Limbs& limbs, const Limbs& scales) override {
            const Vector words = owner.load(limbs);
            const auto scaled = scaling(scales);
            Vector sums;
            for (size_t i = 0; code.k < code.n && i < row_count(words.size(), code.n); i++) {
                const Vector more =
                    code.syndromes_of(row(words, i, code.n), scaled->multipliers, code.n - code.k);
                sums.insert(sums.end(), more.begin(), more.end());
            }
            return owner.store(sums);
        }

        bool find_positions(const Limbs& syndromes, std::vector<size_t>& positions) override {
            return code.find_positions(owner.load(syndromes), positions);
        }

        template <class Integer>
        void read_as(const u8* bytes, Vector& word) const {
            const F& field = code.field;
            Integer most = 0, x;
            if constexpr (F::binary && sizeof(T) <= 2 &&
                          std::is_same_v<Integer, T>) {  // no comparison, no conversion
                std::memcpy((void*)word.data(), bytes, code.n * sizeof x);
                if (field.degree < 8 * sizeof x)
                    for (T value : word) most |= value;
                return require(most <= field.largest, "a symbol is not in the alphabet");
            }
            for (size_t i = 0; (sizeof x > 1 || field.largest < 255) && i < code.n; i++)
                std::memcpy((void*)&x, bytes + i * sizeof x, sizeof x), most = std::max(most, x);
            require(most <= field.largest, "a symbol is not in the alphabet");
            T* values = word.data();
            for (size_t i = 0, n = code.n; i < n; i++)
                std::memcpy((void*)&x, bytes + i * sizeof x, sizeof x), values[i] = field.load(x);
        }

        void read(const u8* bytes, size_t width, Vector& word) const {
            if (width == 1) read_as<u8>(bytes, word);
            else if (width == 2) read_as<u16>(bytes, word);
            else if (width == 4) read_as<u32>(bytes, word);
            else if (width == 8) read_as<u64>(bytes, word);
            else if (width == 16) read_as<u128>(bytes, word);
            else read_as<typename F::Integer>(bytes, word);
        }

        using Rows = std::vector<Vector>;
        using Errors = std::vector<typename ResidueCode<F>::Errors>;
        using Multipliers = typename ResidueCode<F>::Multipliers;

        struct Scaling {
            Limbs given;
            Vector factors;
            Multipliers multipliers;
        };
        std::shared_ptr<Scaling> last_scaling;  // a signal handler may replace one that is in use

        std::shared_ptr<Scaling> scaling(const Limbs& limbs) {
            if (last_scaling && last_scaling->given == limbs) return last_scaling;
            Vector scales = owner.load(limbs);
            require(scales.empty() || scales.size() == 2 * code.n,
                    "the multipliers and the words differ in length");
            const size_t n = scales.size() / 2;
            return last_scaling = std::make_shared<Scaling>(
                       Scaling{limbs, row(scales, 0, n), {row(scales, 1, n), {}, {}}});
        }

        std::vector<u8> correct(Symbols words, Symbols erased, const Limbs& scales) override {
            return correct_by(
                words, erased, scales, 1,
                [&](const Rows& word, Multipliers& by, const u8* flags, Errors& errors) {
                    return code.find_errors(word[0], by, flags, code.n - code.k, errors[0]);
                });
        }

        std::vector<u8> correct_together(Symbols words, Symbols erased, const Limbs& scales,
                                         size_t rows, size_t tau) override {
            return correct_by(
                words, erased, scales, rows,
                [&](const Rows& word, Multipliers& by, const u8* flags, Errors& errors) {
                    return code.find_shared_errors(word, by, flags, tau, errors);
                });
        }

        Limbs power(const Limbs& limbs, size_t s, size_t l, std::vector<u8>& decoded) override {
            const Vector words = owner.load(limbs);
            const size_t count = row_count(words.size(), code.n);
            const PowerDecoder<F> decoder = code.power_decoder(s, l);
            Vector messages(count * code.k);
            for (size_t i = 0; i < count; i++)
                decoded.push_back(
                    decoder.decode(code.interpolate(row(words, i, code.n)), &messages[i * code.k]));
            return owner.store(messages);
        }

        Limbs roots_through(const Limbs& at, const Limbs& values, const Limbs& orders,
                            size_t list_size, size_t bound) override {
            return owner.store(
                ListDecoding<F>(code).roots(at, owner.load(values), orders, list_size, bound));
        }

        std::vector<u8> correct_by(
            Symbols words, Symbols erased, const Limbs& scale_limbs, size_t rows,
            const std::function<bool(const Rows&, Multipliers&, const u8*, Errors&)>& find) {
            const F& field = code.field;
            const auto scaled = scaling(scale_limbs);
            const Vector& scales = scaled->factors;
            const size_t n = code.n, width = words.width;
            require(width <= sizeof field.largest && !(width & (width - 1)) &&
                        (words.below ? ceiling_log(words.below) : bit_length(field.largest)) <=
                            8 * width,
                    "the integers cannot hold the symbols");
            std::vector<u8> decoded(row_count(words.bytes, checked_product(rows, n) * width));
            require(!erased.bytes || erased.bytes == decoded.size() * n,
                    "the erasures and the words differ in length");
            if (decoded.empty()) return decoded;
            Rows word(rows, Vector(n));
            Errors errors(rows);
            for (size_t i = 0; i < decoded.size(); i++) {
                u8* bytes = (u8*)words.data + i * rows * n * width;
                for (size_t r = 0; r < rows; r++) read(bytes + r * n * width, width, word[r]);
                decoded[i] = find(word, scaled->multipliers,
                                  erased.bytes ? (const u8*)erased.data + i * n : nullptr, errors);
                for (size_t r = 0; decoded[i] && r < rows; r++)
                    for (const auto& [at, error] : errors[r]) {
                        T& x = word[r][at];
                        x = field.sub(x, scales.empty() ? error : field.mul(error, scales[at]));
                        if (words.below && field.store(x) > typename F::Integer(words.below - 1))
                            decoded[i] = false;
                    }
                for (size_t r = 0; decoded[i] && r < rows; r++, bytes += n * width)
                    for (const auto& [at, error] : errors[r]) {
                        const typename F::Integer x = field.store(word[r][at]);
                        if (width == 1) bytes[at] = u8(x);
                        else if (width == 2) std::memcpy(bytes + at * 2, &x, 2);
                        else
                            std::memcpy(bytes + at * width, &x, width);  // the low bytes come first
                    }
                spend(rows * n);
            }
            return decoded;
        }
    };

    struct Grid : AnyGridCode {
        const FieldKernel& owner;
        GridCode<F> code;

        Grid(FieldKernel& owner, const std::vector<Vector>& axes, const Limbs& dimensions,
             size_t degree, CutOffs cut)
            : owner(owner), code(owner.ring(0), owner.transforms, axes, dimensions, degree, cut) {}

        Limbs correct(const Limbs& limbs, const Limbs& erased) override {
            Vector words = owner.load(limbs);
            code.correct(words, erased);
            return owner.store(words);
        }
    };

public:
    template <class... Arguments>
    explicit FieldKernel(bool portable, const Arguments&... arguments)
        : field(arguments...), transforms(field, portable) {}

    const char* instructions() const override { return field.instructions; }

    Limbs combine(char operation, const Limbs& left, const Limbs& right) override {
        Vector a = load(left), b = load(right);
        require(a.size() == b.size(), "the arrays differ in length");
        if (operation == '+' || operation == '-') {
            T sign = operation == '+' ? field.one : field.neg(field.one);
            field.axpy(a.data(), sign, b.data(), a.size());
            return store(a);
        }
        require(operation == '*' || operation == '/', "unknown operation");
        if (operation == '/') {
            require(std::count(b.begin(), b.end(), 0) == 0, "division by zero");
            field.invert_each(b.data(), b.size());
        }
        field.mul_each(a.data(), b.data(), a.size());
        return store(a);
    }

    Limbs series_products(const Limbs& left, const Limbs& right, size_t depth) override {
        Vector a = load(left);
        const Vector b = load(right);
        require(a.size() == b.size(), "the arrays differ in length");
        const size_t count = row_count(a.size(), depth),
                     strip = round_up(std::min<size_t>(count, 256), F::lane);
        Vector x(depth * strip), given(x.size()), y(x.size()),
            sum(strip);  // a plane for each power
        for (size_t start = 0; start < count; start += strip) {
            const size_t size = std::min(strip, count - start);
            size_t terms = 0;  // up to the last that occurs in b
            for (size_t j = 0; j < size; j++)
                for (size_t i = 0, at = (start + j) * depth; i < depth; i++, at++) {
                    x[i * strip + j] = a[at], given[i * strip + j] = b[at];
                    if (i >= terms && b[at]) terms = i + 1;
                }
            std::fill(y.begin(), y.end(), T(0));
            field.axpy(y.data(), field.prepare(field.one), given.data(), terms * strip);
            for (size_t i = 0; i < depth; i++) {
                std::fill(sum.begin(), sum.end(), T(0));
                for (size_t l = 0; l <= i && l < terms; l++)
                    field.mul_add(sum.data(), &x[(i - l) * strip], &y[l * strip], strip);
                for (size_t j = 0; j < size; j++) a[(start + j) * depth + i] = sum[j];
                spend(size * terms);
            }
        }
        return store(a);
    }

    Limbs frobenius(const Limbs& limbs, const Limbs& powers) override {
        Vector a = load(limbs);
        require(a.size() == powers.size(), "the arrays differ in length");
        for (size_t i = 0; i < a.size(); i++) {
            a[i] = field.frobenius(a[i], unsigned(powers[i] % field.degree));
            spend(field.degree);
        }
        return store(a);
    }

    Limbs matmul(const Limbs& left, const Limbs& right, size_t inner) override {
        if (field.largest == 1 && !right.empty())
            return FixedMatrix(field, right, inner).multiply(left);
        const Vector a = load(left), b = load(right);
        const size_t rows = row_count(a.size(), inner), columns = row_count(b.size(), inner);
        Vector product(checked_product(rows, columns));
        for (size_t i = 0; columns && i < rows; i++)
            for (size_t j = 0; j < inner; j++) {
                T c = a[i * inner + j];
                if (c) field.axpy(&product[i * columns], c, &b[j * columns], columns);
                spend(columns);
            }
        return store(product);
    }

    AnyMatrix* matrix(const Limbs& entries, size_t height) override {
        return new FixedMatrix(field, entries, height);
    }

    Limbs row_reduce(const Limbs& limbs, size_t width, size_t unknowns, Limbs& pivots) override {
        if (field.largest == 1) {
            const BitVectors V{width};
            Limbs table = V.pack(limbs);
            pivots = sage_codes::row_reduce(V, table, unknowns);
            return V.unpack(table);
        }
        Vector table = load(limbs);
        pivots = sage_codes::row_reduce(FieldVectors<F>{field, width}, table, unknowns);
        return store(table);
    }

    Limbs matrix_ranks(const Limbs& limbs, size_t height, size_t width) override {
        const auto each = [&](const auto& V, const auto& all) {
            const size_t size = checked_product(height, V.size);
            Limbs ranks(row_count(all.size(), size));
            std::decay_t<decltype(all)> table;
            for (size_t i = 0; i < ranks.size(); i++) {
                table.assign(all.begin() + i * size, all.begin() + (i + 1) * size);
                ranks[i] = sage_codes::row_reduce(V, table, width).size();
            }
            return ranks;
        };
        if (field.largest == 1) return each(BitVectors{width}, BitVectors{width}.pack(limbs));
        return each(FieldVectors<F>{field, width}, load(limbs));
    }

    Limbs dependent_columns(const Limbs& columns, size_t height, const Limbs& scalars,
                            const Supports& supports) override {
        const Vector values = load(scalars);
        if (field.largest == 1) {
            const BitVectors V{height};
            return DependentColumns(V, V.pack(columns), scalars, supports).run();
        }
        return DependentColumns(FieldVectors<F>{field, height}, load(columns), values, supports)
            .run();
    }

    Limbs ranks(const Limbs& limbs, size_t width, size_t power) override {
        Vector rows = load(limbs);
        Limbs result(row_count(rows.size(), width));
        const SkewRing<F>& skew = ring(power);
        for (size_t i = 0; i < result.size(); i++) result[i] = skew.rank(&rows[i * width], width);
        return result;
    }

    Limbs berlekamp_massey(const Limbs& sequence, size_t power) override {
        return store(sage_codes::berlekamp_massey(ring(power), load(sequence)));
    }

    Limbs run_register(const Limbs& limbs, const Limbs& lambda, size_t length,
                       size_t power) override {
        Vector sequence = load(limbs);
        sage_codes::run_register(ring(power), sequence, load(lambda), checked_product(length, 1));
        return store(sequence);
    }

    Limbs linear_interpolation(const Limbs& points, const Limbs& words, size_t s, size_t k,
                               size_t bound) override {
        require(1 <= k && k < (size_t(1) << 31), "the dimension is out of range");
        return store(
            sage_codes::linear_interpolation(field, load(points), load(words), s, k, bound));
    }

    Limbs roots(const Limbs& limbs, size_t width, size_t k) override {
        const Vector flat = load(limbs);
        require(std::any_of(flat.begin(), flat.end(), [](T c) { return c != 0; }), "Q is zero");
        require(1 <= k && k < (size_t(1) << 31), "the dimension is out of range");
        std::vector<Vector> Q;
        for (size_t j = 0, rows = row_count(flat.size(), width); j < rows; j++)
            Q.push_back(row(flat, j, width));
        return store(RootFinder<F>(ring(0)).polynomial_roots(std::move(Q), k));
    }

    AnyCode* code(const Limbs& classes, const Limbs& points, size_t k, size_t power) override {
        return new Code(*this, classes, load(points), k, power);
    }

    AnyResidueCode* residue_code(const Limbs& points, size_t s, size_t k, CutOffs cut) override {
        return new Residues(*this, points, s, k, cut);
    }

    AnyGridCode* grid_code(const Limbs& limbs, const Limbs& sides, const Limbs& dimensions,
                           size_t degree, CutOffs cut) override {
        const Vector points = load(limbs);
        std::vector<Vector> axes;
        auto next = points.begin();
        for (u64 side : sides) {
            require(side <= u64(points.end() - next), "the axes have too few points");
            axes.emplace_back(next, next + side), next += side;
        }
        return new Grid(*this, axes, dimensions, degree, cut);
    }
};

}  // namespace sage_codes

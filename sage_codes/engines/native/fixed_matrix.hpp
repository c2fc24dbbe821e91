// A matrix that multiplies many rows, and is converted for that only once.
#pragma once

#include "elimination.hpp"
#include "kernel.hpp"
#include "shuffles.hpp"
#include "wide_registers.hpp"

namespace sage_codes {

template <class F>
class FixedMatrix : public AnyMatrix {
    using T = typename F::T;
    using Vector = std::vector<T>;

    const F& field;
    const size_t height, width, padded;
    Vector rows;  // each padded to whole registers
    Limbs bits;   // in their place over GF(2)
    Limbs maps;   // the entries as matrices of bits, once GFNI needs those

public:
    FixedMatrix(const F& field, const Limbs& limbs, size_t height)
        : field(field),
          height(height),
          width(
              row_count(field.largest == 1 ? limbs.size() : load_all(field, limbs).size(), height)),
          padded(round_up(width, F::lane)) {
        require(width, "the matrix has no columns");
        if (field.largest == 1) {
            bits = BitVectors{width}.pack(limbs);
            return;
        }
        const Vector entries = load_all(field, limbs);
        rows.resize(checked_product(height, padded));
        for (size_t i = 0; i < height; i++)
            std::copy_n(&entries[i * width], width, &rows[i * padded]);
    }

    Limbs multiply(const Limbs& left) override {
        if (field.largest == 1) return multiply_bits(left, height, BitVectors{width}, bits);
        const Vector factors = load_all(field, left);
        const size_t count = row_count(factors.size(), height);
        Vector products(checked_product(count, width)), sum(padded);
        for (size_t i = 0; i < count; i++) {
            std::fill(sum.begin(), sum.end(), T(0));
            field.add_rows(sum.data(), &factors[i * height], height, rows.data(), padded);
            std::copy_n(sum.begin(), width, &products[i * width]);
            spend(rows.size());
        }
        return store_all(field, products);
    }

    void fill(Symbols table, size_t count, const Limbs& from, const Limbs& to,
              Symbols given) override {
        if constexpr (F::binary && sizeof(T) <= 2) {
            require(table.width == sizeof(T), "the integers do not have the width of a symbol");
            require(from.size() == height && to.size() == width, "the columns do not fit");
            const size_t columns = row_count(table.bytes / sizeof(T), count);
            for (const Limbs* indices : {&from, &to})
                for (size_t i : *indices) require(i < columns, "a column is out of range");
            require(!given.bytes ||
                        (given.width == sizeof(T) && given.bytes == height * count * sizeof(T)),
                    "the given columns do not fit");
            std::vector<const T*> sources(height);
            std::vector<T*> copies(given.bytes ? height : 0), targets(width);
            // A strip of all the sources stays in the cache while each target is summed. Past the
            // last cache, long copies of one column are faster than short ones of all.
            const bool copy_first = given.bytes > (size_t(4) << 20);
            const size_t strip =
                std::max<size_t>(512, ((copy_first ? 1 << 19 : 1 << 15) / height) & ~size_t(63));
            for (size_t start = 0; start < count; start += strip) {
                const size_t size = std::min(strip, count - start);
                T* const base = (T*)table.data + start;
                for (size_t i = 0; i < height; i++)
                    sources[i] = given.bytes ? (const T*)given.data + i * count + start
                                             : base + from[i] * count;
                for (size_t i = 0; i < copies.size(); i++) copies[i] = base + from[i] * count;
                for (size_t j = 0; j < width; j++) targets[j] = base + to[j] * count;
                if (copy_first) copy(sources, copies, 0, size);
                fill_strip(sources, copy_first ? std::vector<T*>() : copies, targets, size);
                spend(size * height * width / 16);
            }
        } else {
            require(false, "the field has no product of columns");
        }
    }

private:
    static void copy(const std::vector<const T*>& sources, const std::vector<T*>& copies,
                     size_t first, size_t last) {
        for (size_t i = 0; i < copies.size(); i++)
            std::memmove(copies[i] + first, sources[i] + first, (last - first) * sizeof(T));
    }

    void fill_strip(const std::vector<const T*>& sources, const std::vector<T*>& copies,
                    const std::vector<T*>& targets, size_t size) {
        if (field.degree < 8 * sizeof(T))
            for (const T* source : sources) {
                T all = 0;
                for (size_t i = 0; i < size; i++) all |= source[i];
                require(all <= field.largest, "a symbol is not in the alphabet");
            }
        size_t done = 0;
        if constexpr (sizeof(T) == 1) {
            for (size_t i = maps.size(); field.registers && i < height * width; i++)
                maps.push_back(field.bit_matrix(rows[i / width * padded + i % width]));
            done = SAGE_CODES_IN_REGISTERS(
                field.registers, affine_columns(targets.data(), width, maps.data(), sources.data(),
                                                copies.empty() ? nullptr : copies.data(), height,
                                                size & ~size_t(63)));
        }
        copy(sources, copies, done, size);
#ifdef SAGE_CODES_X86
        if constexpr (sizeof(T) == 1)
            if (field.shuffles && !field.registers) {
                done = size & ~size_t(63);
                auto sum = [&](auto loop, size_t j) {
                    loop(&targets[j], field.nibbles.data(), &rows[j], padded, sources.data(),
                         height, done);
                };
                size_t j = 0;
                for (; j + 4 <= width; j += 4) sum(shuffle_columns<4>, j);
                for (; j < width; j++) sum(shuffle_columns<1>, j);
            }
#endif
        for (size_t j = 0; done < size && j < width; j++) {
            std::fill(targets[j] + done, targets[j] + size, T(0));
            for (size_t i = 0; i < height; i++)
                field.axpy(targets[j] + done, rows[i * padded + j], sources[i] + done, size - done);
        }
    }
};

}  // namespace sage_codes

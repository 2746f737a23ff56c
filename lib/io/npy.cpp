#include "io/npy.hpp"

#include "io/cells.hpp"

#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <limits>

namespace limbwise::detail {
namespace {

std::uint64_t unsigned_from(std::string_view bytes, bool big_endian) noexcept {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
    }
    return value;
}

// A double holds each of the narrower floats exactly.
double float_from(std::uint64_t bits, std::size_t bytes) noexcept {
    assert(bytes == 2 || bytes == 4 || bytes == 8);
    if (bytes == 8) return std::bit_cast<double>(bits);
    if (bytes == 4) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    const auto exponent = static_cast<int>(bits >> 10 & 0x1f);
    const auto fraction = static_cast<int>(bits & 0x3ff);
    if (exponent == 0x1f) return fraction == 0 ? HUGE_VAL : std::numeric_limits<double>::quiet_NaN();
    const double size = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(0x400 + fraction, exponent - 25);
    return bits >> 15 != 0 ? -size : size;
}

std::string shortest_text(double value) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace

NpyArray::NpyArray(const Document& document) : document_{document}, data_{document.content()} {
    const std::string_view header = take_header();
    read_type(value_for(header, "descr"));
    const std::string_view order = value_for(header, "fortran_order");
    column_major_ = order.starts_with("True");
    if (!column_major_ && !order.starts_with("False")) document.fail("the header's fortran_order is damaged");
    read_shape(value_for(header, "shape"));

    check_entry_limit(document, rows_, cols_, {});
    const std::uint64_t promised = rows_ * cols_ * entry_bytes_;
    if (promised > data_.size()) {
        document.fail("the header promises " + counted(promised, "byte") + " of entries, but the file holds " +
                      std::to_string(data_.size()));
    }
    if (promised < data_.size()) {
        document.remark("skipped " + counted(data_.size() - promised, "byte") + " after the array");
    }
}

std::string_view NpyArray::take_header() {
    if (!consume(data_, npy_magic)) document_.fail("this is not a NumPy .npy file");
    const auto take = [this](std::size_t count) {
        if (count > data_.size()) document_.fail("the file ends within its header");
        const std::string_view part = data_.substr(0, count);
        data_.remove_prefix(count);
        return part;
    };
    const std::uint64_t version = unsigned_from(take(2).substr(0, 1), false);
    if (version < 1 || version > 3) document_.fail("version " + std::to_string(version) + " of .npy is unknown");
    return take(unsigned_from(take(version == 1 ? 2 : 4), false));
}

// Returns the rest of the header, starting at the value of `key`.
std::string_view NpyArray::value_for(std::string_view header, std::string_view key) const {
    const std::size_t start = header.find(key);
    std::string_view value = start == nowhere ? "" : header.substr(start + key.size());
    if (consume(value, "'") || consume(value, "\"")) value = trim_start(value);
    if (!consume(value, ":")) document_.fail("the header has no " + quote(key));
    return trim_start(value);
}

void NpyArray::read_type(std::string_view value) {
    if (value.starts_with('[')) document_.fail("a structured array is no matrix; save one field of it");
    if (!consume(value, "'") && !consume(value, "\"")) document_.fail("the header's descr is damaged");
    const std::string_view name = value.substr(0, value.find_first_of("'\""));
    std::string_view type = name;
    big_endian_ = type.starts_with('>');
    if (!type.empty() && contains("<>|=", type.front())) type.remove_prefix(1);
    if (type.starts_with('O')) {
        document_.fail(
            "an object array holds pickled Python objects, which cannot be read safely; "
            "save it as text, with numpy.savetxt(FILE, array, fmt='%s')");
    }
    if (!is_one_of(type, {"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"})) {
        document_.fail("the type " + quote(name) + " is not an integer, a boolean or a float of up to 64 bits");
    }
    kind_ = type.front();
    entry_bytes_ = static_cast<std::size_t>(type.back() - '0');
}

void NpyArray::read_shape(std::string_view value) {
    if (!consume(value, "(") || !contains(value, ')')) document_.fail("the header's shape is damaged");
    Cells sides;
    split_cells(value.substr(0, value.find(')')), ',', sides);
    if (sides.size() > 2) {
        document_.fail("the array has " + counted(sides.size(), "dimension") + ", and a matrix has 2");
    }
    for (std::string_view side : sides) {
        if (side.ends_with('L')) side.remove_suffix(1);  // as Python 2 wrote it
        const auto size = parse_integer<std::uint64_t>(side);
        if (!size) document_.fail("the header's shape is damaged");
        rows_ = cols_;
        cols_ = *size;
    }
}

void NpyArray::add_float(MatrixSink& sink, std::size_t row, std::size_t col, double value) const {
    if (sink.wants_only_pattern() && !std::isnan(value)) return sink.add(row, col, std::int64_t{value != 0}, {});
    if (!std::isfinite(value) || std::trunc(value) != value) {
        document_.fail("the entry [" + std::to_string(row) + ", " + std::to_string(col) + "], " +
                       quote(shortest_text(value)) + ", is not a whole number");
    }
    sink.add(row, col, BigInt{value}, {});
}

void NpyArray::read(MatrixSink& sink, std::uint64_t cols) const {
    assert(cols <= cols_ && rows_ * cols_ * entry_bytes_ <= data_.size());
    sink.start(rows_, cols, {});
    const std::size_t spare_bits = 64 - 8 * entry_bytes_;
    constexpr std::array<double, 3> exact_up_to{0x1p11, 0x1p24, 0x1p53};
    bool rounded = false;
    for_each_index({rows_, cols}, [&](std::size_t row, std::size_t col) {
        const std::size_t index = column_major_ ? col * rows_ + row : row * cols_ + col;
        const std::uint64_t bits = unsigned_from(data_.substr(index * entry_bytes_, entry_bytes_), big_endian_);
        if (kind_ == 'f') {
            const double value = float_from(bits, entry_bytes_);
            rounded = rounded || std::fabs(value) > exact_up_to[entry_bytes_ / 4];
            add_float(sink, row, col, value);
        } else if (kind_ == 'i') {
            sink.add(row, col, static_cast<std::int64_t>(bits << spare_bits) >> spare_bits, {});
        } else if (bits >> 63 == 0) {
            sink.add(row, col, static_cast<std::int64_t>(kind_ == 'b' ? bits != 0 : bits), {});
        } else {
            sink.add(row, col, BigInt{bits}, {});
        }
    });
    if (rounded && !sink.wants_only_pattern()) {
        document_.remark("warning: some entries are too long for their float type, so digits were probably lost");
    }
}

}  // namespace limbwise::detail

#include "graph/large_vector.hpp"
#include "io/npy.hpp"
#include "io/write.hpp"

#include <array>
#include <ostream>
#include <system_error>

namespace limbwise {
namespace detail {
namespace {

void append(std::string& text, std::int64_t value) {
    std::array<char, 20> digits{};
    text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

void append(std::string& text, const BigInt& value) { text += value.to_string(); }

struct Punctuation {
    std::string_view row_start;
    char between_cells;
    std::string_view between_rows;
    std::string_view end;
};

template <class T>
void append_rows(std::string& text, const Matrix<T>& matrix, const Punctuation& punctuation) {
    for (std::size_t row = 0; row < matrix.rows(); ++row) {
        text += row == 0 ? punctuation.row_start : punctuation.between_rows;
        for (std::size_t col = 0; col < matrix.cols(); ++col) {
            if (col != 0) text += punctuation.between_cells;
            append(text, matrix(row, col));
        }
    }
    text += punctuation.end;
}

template <class T>
void append_matrix_market(std::string& text, const Matrix<T>& matrix) {
    text += "%%MatrixMarket matrix array integer general\n";
    text += std::to_string(matrix.rows()) + ' ' + std::to_string(matrix.cols()) + '\n';
    for_each_index({matrix.cols(), matrix.rows()}, [&](std::size_t col, std::size_t row) {
        append(text, matrix(row, col));
        text += '\n';
    });
}

void append_little_endian(std::string& bytes, std::uint64_t value, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) bytes += static_cast<char>(value >> (8 * i));
}

template <class T>
void append_npy(std::string& bytes, const Matrix<T>& matrix) {
    std::string header = "{'descr': '<i8', 'fortran_order': False, 'shape': (" + std::to_string(matrix.rows()) + ", " +
                         std::to_string(matrix.cols()) + "), }";
    // The entries start at a multiple of 64 bytes. The version and the header's length take four.
    header.resize(128 - npy_magic.size() - 4, ' ');
    header.back() = '\n';
    bytes += npy_magic;
    append_little_endian(bytes, 1, 2);
    append_little_endian(bytes, header.size(), 2);
    bytes += header;
    for_each_index(shape_of(matrix), [&](std::size_t row, std::size_t col) {
        const BigInt& entry = matrix(row, col);
        if (!entry.fits<std::int64_t>()) {
            throw std::overflow_error{"the entry (" + std::to_string(row) + ", " + std::to_string(col) + ") has " +
                                      counted(entry.bit_length(), "bit") +
                                      " and a sign, too long for the 64 of .npy; write CSV, Matrix Market or JSON"};
        }
        append_little_endian(bytes, static_cast<std::uint64_t>(entry), 8);
    });
}

}  // namespace

template <FileEntry T>
std::string render(const Matrix<T>& matrix, OutputFormat format) {
    const bool states_shape = format == OutputFormat::mtx || format == OutputFormat::npy;
    if (matrix.empty() && !states_shape && (format != OutputFormat::json || matrix.cols() != 0)) {
        throw std::invalid_argument{"the empty shape " + shape_text(matrix.rows(), matrix.cols()) +
                                    " cannot be written in this format; Matrix Market and .npy can hold it"};
    }
    std::string bytes;
    reserve_large(bytes, 128 + 8 * matrix.rows() * matrix.cols());
    switch (format) {
        case OutputFormat::csv: append_rows(bytes, matrix, {"", ',', "\n", "\n"}); break;
        case OutputFormat::tsv: append_rows(bytes, matrix, {"", '\t', "\n", "\n"}); break;
        case OutputFormat::json:
            append_rows(bytes, matrix, {"[[", ',', "],\n [", matrix.rows() == 0 ? "[]\n" : "]]\n"});
            break;
        case OutputFormat::mtx: append_matrix_market(bytes, matrix); break;
        case OutputFormat::npy: append_npy(bytes, matrix); break;
    }
    return bytes;
}

template std::string render(const Matrix<std::int64_t>&, OutputFormat);
template std::string render(const Matrix<BigInt>&, OutputFormat);

std::optional<OutputFormat> format_named_by(const std::filesystem::path& file) {
    const std::string whole = lower_case(name_of(file));
    std::string_view name = whole;
    if (name.ends_with(".gz")) name.remove_suffix(3);
    if (name.ends_with(".csv")) return OutputFormat::csv;
    if (name.ends_with(".tsv")) return OutputFormat::tsv;
    if (name.ends_with(".mtx")) return OutputFormat::mtx;
    if (name.ends_with(".json")) return OutputFormat::json;
    if (name.ends_with(".npy")) return OutputFormat::npy;
    return std::nullopt;
}

}  // namespace detail

template <detail::FileEntry T>
void write_matrix(const std::filesystem::path& file, const Matrix<T>& matrix) {
    detail::replace_file(file, detail::render(matrix, detail::format_named_by(file).value_or(OutputFormat::csv)));
}

template <detail::FileEntry T>
void write_matrix(std::ostream& out, const Matrix<T>& matrix, OutputFormat format) {
    const std::string bytes = detail::render(matrix, format);
    if (!out.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush()) {
        throw std::system_error{std::make_error_code(std::io_errc::stream), "cannot write the matrix"};
    }
}

template LIMBWISE_API void write_matrix(const std::filesystem::path&, const Matrix<std::int64_t>&);
template LIMBWISE_API void write_matrix(const std::filesystem::path&, const Matrix<BigInt>&);
template LIMBWISE_API void write_matrix(std::ostream&, const Matrix<std::int64_t>&, OutputFormat);
template LIMBWISE_API void write_matrix(std::ostream&, const Matrix<BigInt>&, OutputFormat);

}  // namespace limbwise

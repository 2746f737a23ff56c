// NumPy's .npy: the magic, a version, the length of a header, the header as a Python dictionary, and the raw entries.
#pragma once

#include "io/matrix_sink.hpp"

namespace limbwise::detail {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

// An array of no dimension is 1x1, and one of one dimension is a row.
class NpyArray {
public:
    // Reads the header, and checks the file's length against it.
    explicit NpyArray(const Document& document);

    [[nodiscard]] std::uint64_t rows() const noexcept { return rows_; }
    [[nodiscard]] std::uint64_t cols() const noexcept { return cols_; }

    // Reads the first `cols` columns into the sink.
    void read(MatrixSink& sink, std::uint64_t cols) const;

private:
    [[nodiscard]] std::string_view take_header();
    [[nodiscard]] std::string_view value_for(std::string_view header, std::string_view key) const;
    void read_type(std::string_view value);
    void read_shape(std::string_view value);
    void add_float(MatrixSink& sink, std::size_t row, std::size_t col, double value) const;

    const Document& document_;
    std::string_view data_;
    std::uint64_t rows_ = 1;
    std::uint64_t cols_ = 1;
    char kind_ = 'i';
    std::size_t entry_bytes_ = 0;
    bool big_endian_ = false;
    bool column_major_ = false;
};

}  // namespace limbwise::detail

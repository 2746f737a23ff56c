#include "io/document.hpp"

#include "graph/large_vector.hpp"
#include "io/decode.hpp"
#include "io/gzip.hpp"
#include "io/npy.hpp"

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

namespace limbwise::detail {
namespace {

// Goes to the buffer, so that the stream's exception mask does not turn the end of the file into a failure.
std::string read_to_end(std::istream& in, const std::string& name, std::size_t likely_size) {
    if (!in) throw ReadError{name, 0, 0, "the stream has failed already"};
    constexpr std::size_t step = std::size_t{1} << 16;
    std::string bytes;
    reserve_large(bytes, likely_size + step);
    try {
        for (std::streamsize got = 1; got > 0;) {
            const std::size_t size = bytes.size();
            if (bytes.capacity() < size + step) reserve_large(bytes, 2 * size + step);
            bytes.resize(size + step);
            got = in.rdbuf()->sgetn(bytes.data() + size, step);
            bytes.resize(size + static_cast<std::size_t>(got));
        }
    } catch (const std::system_error& error) {
        throw ReadError{name, 0, 0, "cannot be read: " + error.code().message()};
    }
    return bytes;
}

void refuse_foreign_formats(const Document& document, std::string_view bytes) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 7> marks{{
        {"PK\x03\x04", "a ZIP archive, such as .xlsx or .npz; unpack it, or save it as CSV or .npy"},
        {"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"},
        {"BZh91AY", "compressed with bzip2; unpack it first"},
        {"\xfd\x37zXZ", "compressed with xz; unpack it first"},
        {"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"},
        {"\x1f\x8b", "compressed twice; unpack it once first"},
        {"version https://git-lfs", "a Git LFS pointer; fetch the data with 'git lfs pull'"},
    }};
    for (const auto& [mark, what] : marks) {
        if (bytes.starts_with(mark)) document.fail("this is " + std::string{what});
    }
    constexpr std::size_t tar_mark_offset = 257;
    if (bytes.size() > tar_mark_offset && bytes.substr(tar_mark_offset).starts_with("ustar") && contains(bytes, '\0')) {
        document.fail("this is a tar archive; unpack it first");
    }
}

// The banner of Matrix Market looks like a comment, and other comments may have been put above it.
bool has_matrix_market_banner(std::string_view text) {
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (!line.starts_with('#') && contains(lower_case(line.substr(0, 24)), "%matrixmarket")) return true;
        if (!line.empty() && !contains("%#`", line.front())) return false;
    }
    return false;
}

}  // namespace

Document::Document(std::string name, std::string bytes, ReadOptions options)
    : name_{std::move(name)}, bytes_{std::move(bytes)}, options_{std::move(options)}, format_{options_.format} {
    if (is_gzip(bytes_)) bytes_ = gunzip(bytes_, *this);
    refuse_foreign_formats(*this, bytes_);
    // A mark at the start leaves no doubt about the syntax, whatever kind of content the caller expects.
    if (bytes_.starts_with(npy_magic) && format() != Format::mtx) format_ = Format::npy;
    if (format() == Format::npy) {
        content_ = bytes_;
        return;
    }

    decode_text(bytes_, *this);
    content_ = bytes_;
    if (const std::size_t zero = content_.find('\0'); zero != nowhere) {
        fail(content_.substr(zero), "a zero byte; this is not text, or it is damaged");
    }
    // Skipping is meant for tables: without its banner, a Matrix Market file would pass for one.
    const bool may_be_market = format() != Format::edges;
    if (!may_be_market || !has_matrix_market_banner(content_)) {
        for (std::size_t row = 0; row < options_.skip_rows && !content_.empty(); ++row) take_line(content_);
    }
    if (may_be_market && has_matrix_market_banner(content_)) format_ = Format::mtx;
}

Document Document::load(const std::filesystem::path& file, const ReadOptions& options) {
    std::string name = name_of(file);
    std::error_code error;
    if (std::filesystem::is_directory(file, error)) throw ReadError{name, 0, 0, "this is a directory, not a file"};
    std::ifstream in{file, std::ios::binary};
    if (!in) throw ReadError{name, 0, 0, "cannot be opened: " + std::generic_category().message(errno)};
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    std::string bytes = read_to_end(in, name, error ? 0 : size);
    return {std::move(name), std::move(bytes), options};
}

Document Document::load(std::istream& in, std::string name, const ReadOptions& options) {
    std::string bytes = read_to_end(in, name, 0);
    return {std::move(name), std::move(bytes), options};
}

std::string_view Document::before(std::string_view place) const noexcept {
    return {bytes_.data(), static_cast<std::size_t>(place.data() - bytes_.data())};
}

std::size_t Document::line_of(std::string_view place) const noexcept {
    if (place.data() == nullptr) return 0;
    const std::string_view above = before(place);
    return 1 + static_cast<std::size_t>(std::count(above.begin(), above.end(), '\n'));
}

void Document::fail(std::string_view place, const std::string& cause) const {
    if (place.data() == nullptr) throw ReadError{name_, 0, 0, cause};
    const std::string_view left = before(place).substr(before(place).rfind('\n') + 1);
    const auto continuations = static_cast<std::size_t>(std::count_if(left.begin(), left.end(), continues_character));
    throw ReadError{name_, line_of(place), 1 + left.size() - continuations, cause};
}

void Document::remark(std::string_view place, const std::string& text) const {
    if (!options_.remark) return;
    const std::size_t line = line_of(place);
    options_.remark(name_ + ": " + (line == 0 ? "" : "line " + std::to_string(line) + ": ") + text);
}

}  // namespace limbwise::detail

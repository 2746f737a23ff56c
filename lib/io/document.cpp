#include "io/document.hpp"

#include "graph/large_vector.hpp"
#include "io/decode.hpp"
#include "io/foreign_formats.hpp"
#include "io/gzip.hpp"
#include "io/npy.hpp"
#include "io/signatures.hpp"

#include <cassert>
#include <cerrno>
#include <fstream>
#include <system_error>

namespace limbwise::detail {
namespace {

// Reads from the stream's buffer directly, so that its exception mask does not turn the end of the file into a failure.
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

}  // namespace

Document::Document(std::string name, std::string bytes, ReadOptions options)
    : name_{std::move(name)}, bytes_{std::move(bytes)}, options_{std::move(options)}, format_{options_.format} {
    if (is_gzip(bytes_)) bytes_ = gunzip(bytes_, *this);
    refuse_foreign_bytes(*this, bytes_);
    // A signature at the start determines the syntax, whatever kind of content the caller expects.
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
    // Skipping rows is meant for tables. The signature is looked for first, because a file that lost it to the skip
    // would be misread as a table.
    std::optional<Format> detected = format_by_signature(content_, options_);
    if (!detected && options_.skip_rows != 0) {
        for (std::size_t row = 0; row < options_.skip_rows && !content_.empty(); ++row) take_line(content_);
        detected = format_by_signature(content_, options_);
    }
    if (detected) format_ = *detected;
    refuse_foreign_text(*this);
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
    assert(place.data() >= bytes_.data() && place.data() <= bytes_.data() + bytes_.size());
    return {bytes_.data(), static_cast<std::size_t>(place.data() - bytes_.data())};
}

std::size_t Document::line_of(std::string_view place) const noexcept {
    if (place.data() == nullptr) return 0;
    const std::string_view above = before(place);
    return 1 + static_cast<std::size_t>(std::count(above.begin(), above.end(), '\n'));
}

std::string Document::option_to_skip(std::string_view place) const {
    return "--skip-rows " + std::to_string(line_of(place));
}

void Document::fail(std::string_view place, const std::string& cause) const {
    if (place.data() == nullptr) throw ReadError{name_, 0, 0, cause};
    const std::string_view left = before(place).substr(before(place).rfind('\n') + 1);
    const auto continuations = static_cast<std::size_t>(std::count_if(left.begin(), left.end(), is_utf8_continuation));
    throw ReadError{name_, line_of(place), 1 + left.size() - continuations, cause};
}

void Document::remark(std::string_view place, const std::string& text) const {
    if (!options_.remark) return;
    const std::size_t line = line_of(place);
    options_.remark(name_ + ": " + (line == 0 ? "" : "line " + std::to_string(line) + ": ") + text);
}

}  // namespace limbwise::detail

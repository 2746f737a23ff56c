// A file's content, ready to parse, with the functions that report errors and remarks about it.
#pragma once

#include <limbwise/io.hpp>

#include "io/strings.hpp"

namespace limbwise::detail {

// Every reader starts from a Document. The content is decompressed, and unless it is a NumPy file it is UTF-8 whose
// lines end in '\n'.
//
// Parsers pass around views of the content. Such a view also serves as a `place` in messages: its line and column are
// computed from its address, and only when a message needs them.
class Document {
public:
    Document(std::string name, std::string bytes, ReadOptions options);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    [[nodiscard]] static Document load(const std::filesystem::path& file, const ReadOptions& options);
    [[nodiscard]] static Document load(std::istream& in, std::string name, const ReadOptions& options);

    // The content without the rows that the options skip. whole_text() includes them.
    [[nodiscard]] std::string_view content() const noexcept { return content_; }
    [[nodiscard]] std::string_view whole_text() const noexcept { return bytes_; }
    [[nodiscard]] const ReadOptions& options() const noexcept { return options_; }

    // The format that the options name or that the content's signature shows, and otherwise `automatic`.
    [[nodiscard]] Format format() const noexcept { return format_; }

    // `place` must be a view of the content, or a default-constructed view for the file as a whole. Lines count from 1.
    // fail() throws ReadError, and remark() calls the options' callback if there is one.
    [[nodiscard]] std::size_t line_of(std::string_view place) const noexcept;
    [[noreturn]] void fail(std::string_view place, const std::string& cause) const;
    [[noreturn]] void fail(const std::string& cause) const { fail({}, cause); }
    void remark(std::string_view place, const std::string& text) const;
    void remark(const std::string& text) const { remark({}, text); }

    // For a message: the option that skips every line up to and including that of `place`, such as "--skip-rows 3".
    [[nodiscard]] std::string option_to_skip(std::string_view place) const;

private:
    [[nodiscard]] std::string_view before(std::string_view place) const noexcept;

    std::string name_;
    std::string bytes_;
    ReadOptions options_;
    Format format_;
    std::string_view content_;
};

}  // namespace limbwise::detail

// What the tests of files and of the tool share.
#pragma once

#include "support/support.hpp"

#include <fstream>

namespace limbwise::test {

// A fresh folder that is removed with all in it.
class TemporaryFolder {
public:
    TemporaryFolder() {
        for (unsigned attempt = 0; path_.empty() || !std::filesystem::create_directory(path_); ++attempt) {
            path_ = std::filesystem::temp_directory_path() / ("limbwise-test-" + std::to_string(seed() + attempt));
        }
    }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] std::ptrdiff_t file_count() const {
        return std::distance(std::filesystem::directory_iterator{path_}, {});
    }

    void write(const std::string& name, std::string_view content) const {
        std::ofstream{path_ / name, std::ios::binary} << content;
    }

    [[nodiscard]] std::string read(const std::string& name) const {
        std::ostringstream content;
        content << std::ifstream{path_ / name, std::ios::binary}.rdbuf();
        return content.str();
    }

private:
    std::filesystem::path path_;
};

inline void check_mentions(const std::string& text, std::string_view part) {
    CAPTURE(text, part);
    CHECK(text.find(part) != std::string::npos);
}

}  // namespace limbwise::test

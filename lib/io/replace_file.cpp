// A file is replaced atomically, by writing a temporary file beside it and renaming that.

#include "io/gzip.hpp"
#include "io/write.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#ifndef _WIN32
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace limbwise::detail {
namespace {

namespace fs = std::filesystem;

std::error_code last_error() noexcept { return {errno != 0 ? errno : EIO, std::generic_category()}; }

enum class Opening { append, create };

std::FILE* open_file(const fs::path& file, Opening opening) noexcept {
#ifdef _WIN32
    // Microsoft's older C library has no exclusive mode.
    std::error_code ignored;
    if (opening == Opening::create && fs::exists(file, ignored)) {
        errno = EEXIST;
        return nullptr;
    }
    return _wfopen(file.c_str(), opening == Opening::create ? L"wb" : L"ab");
#else
    return std::fopen(file.c_str(), opening == Opening::create ? "wbx" : "ab");
#endif
}

// A full disk may be reported only by fsync(). Devices and pipes do not support it, which is not a failure.
bool reaches_disk([[maybe_unused]] std::FILE* file) noexcept {
#ifdef _WIN32
    return true;
#else
    return fsync(fileno(file)) == 0 || errno == EINVAL || errno == EROFS || errno == ENOTSUP;
#endif
}

std::error_code write_and_close(std::FILE* file, std::string_view content) noexcept {
    if (file == nullptr) return last_error();
    const bool written = std::fwrite(content.data(), 1, content.size(), file) == content.size() &&
                         std::fflush(file) == 0 && reaches_disk(file);
    const std::error_code error = written ? std::error_code{} : last_error();
    return std::fclose(file) != 0 && written ? last_error() : error;
}

// The number in a name such as /dev/fd/3 or /proc/self/fd/3.
std::optional<int> descriptor_named_by([[maybe_unused]] const fs::path& file) {
#ifndef _WIN32
    if (file == "/dev/stdout") return STDOUT_FILENO;
    if (file == "/dev/stderr") return STDERR_FILENO;
    const std::optional<int> number = parse_integer<int>(file.filename().native());
    std::error_code ignored;
    if (number && (file.parent_path() == "/dev/fd" || fs::equivalent(file.parent_path(), "/proc/self/fd", ignored))) {
        return number;
    }
#endif
    return std::nullopt;
}

// Follows symbolic links, even dangling ones, so that the target is replaced and the link is kept.
fs::path resolve_symlinks(fs::path file) {
    constexpr int most_links = 40;
    std::error_code error;
    for (int link = 0; link < most_links && !descriptor_named_by(file) && fs::is_symlink(file, error); ++link) {
        file = file.parent_path() / fs::read_symlink(file, error);
    }
    return file;
}

// A name such as /dev/stdout is written through a duplicate of its descriptor. Opening it again would fail for a socket
// or another user's pipe. For a regular file it would not advance the original descriptor's offset, so the next writer
// would overwrite the result.
std::FILE* open_in_place(const fs::path& file) {
#ifndef _WIN32
    if (const std::optional<int> descriptor = descriptor_named_by(resolve_symlinks(file))) {
        const int copy = dup(*descriptor);
        std::FILE* const out = copy < 0 ? nullptr : fdopen(copy, "wb");
        if (out == nullptr && copy >= 0) {
            close(copy);
            errno = EBADF;
        }
        return out;
    }
#endif
    return open_file(file, Opening::append);
}

// Only the superuser may change a file's owner. Other users may still set its group to one of their own.
void copy_owner([[maybe_unused]] const fs::path& file, [[maybe_unused]] std::FILE* temporary) noexcept {
#ifndef _WIN32
    struct stat old {};
    if (stat(file.c_str(), &old) != 0) return;
    for (const uid_t owner : {old.st_uid, static_cast<uid_t>(-1)}) {
        if (fchown(fileno(temporary), owner, old.st_gid) == 0) return;
    }
#endif
}

std::error_code replace_regular_file(const fs::path& file, std::string_view content, fs::file_status old) {
    // Renaming would get round a file's write protection.
    if (fs::exists(old)) {
        std::FILE* const probe = open_file(file, Opening::append);
        if (probe == nullptr) return last_error();
        std::fclose(probe);
    }
    fs::path temporary;
    std::FILE* out = nullptr;
    for (unsigned attempt = 0; out == nullptr; ++attempt) {
        temporary = file.parent_path() / (".limbwise-draft-" + std::to_string(attempt));
        out = open_file(temporary, Opening::create);
        if (out == nullptr && errno != EEXIST) return last_error();
    }
    std::error_code ignored;
    if (fs::exists(old)) {
        copy_owner(file, out);  // first, since it clears some permissions
        fs::permissions(temporary, old.permissions(), ignored);
    }
    std::error_code error = write_and_close(out, content);
    if (!error) fs::rename(temporary, file, error);
    if (error) fs::remove(temporary, ignored);
    return error;
}

}  // namespace

bool is_written_in_place(const fs::path& file) {
    std::error_code ignored;
    const fs::file_status status = fs::status(file, ignored);
    return (fs::exists(status) && !fs::is_regular_file(status)) || descriptor_named_by(resolve_symlinks(file));
}

void replace_file(const fs::path& file, std::string_view content) {
    const std::string name = name_of(file);
    std::string packed;
    if (lower_case(name).ends_with(".gz")) {
        packed = gzip(content);
        content = packed;
    }
    std::error_code error;
    const fs::file_status old = fs::status(file, error);
    if (is_written_in_place(file)) {
        error = write_and_close(open_in_place(file), content);
    } else if (fs::status_known(old)) {
        error = replace_regular_file(resolve_symlinks(file), content, old);
    }
    if (error) throw std::system_error{error, "cannot write " + name};
}

}  // namespace limbwise::detail

#include "io/gzip.hpp"

#include <system_error>

#if LIMBWISE_HAS_ZLIB

#include "graph/large_vector.hpp"
#include "io/limits.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>

namespace limbwise::detail {
namespace {

constexpr int gzip_window = 16 + MAX_WBITS;
constexpr std::size_t step = std::size_t{1} << 16;

// A zlib stream with its input, and a buffer for one step of output.
class Stream {
public:
    Stream(std::string_view input, int (*end)(z_streamp)) : input_{input}, output_(step, '\0'), end_{end} {
        stream_.zalloc = [](void* /*unused*/, uInt count, uInt size) {
            return ::operator new(static_cast<std::size_t>(count) * size, std::nothrow);
        };
        stream_.zfree = [](void* /*unused*/, void* memory) { ::operator delete(memory); };
    }
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;
    ~Stream() { end_(&stream_); }

    [[nodiscard]] z_stream* get() noexcept { return &stream_; }
    [[nodiscard]] std::string_view input() const noexcept { return input_; }
    [[nodiscard]] std::string_view output() const noexcept { return {output_.data(), step - stream_.avail_out}; }

    int advance(int (*work)(z_streamp, int), int flush) {
        const std::size_t offered = std::min(input_.size(), step);
        stream_.next_in = reinterpret_cast<const Bytef*>(input_.data());
        stream_.avail_in = static_cast<uInt>(offered);
        stream_.next_out = reinterpret_cast<Bytef*>(output_.data());
        stream_.avail_out = step;
        const int status = work(&stream_, flush);
        if (status == Z_MEM_ERROR) throw std::bad_alloc{};
        input_.remove_prefix(offered - stream_.avail_in);
        return status;
    }

private:
    z_stream stream_{};
    std::string_view input_;
    std::string output_;
    int (*end_)(z_streamp);
};

// Returns the decompressed size. The data is appended to `out` only while it fits the string's present capacity.
std::uint64_t unpack(std::string_view packed, std::string& out, const Document& document) {
    const std::uint64_t limit = std::max(max_unpacked_bytes, max_unpacked_ratio * packed.size());
    Stream stream{packed, inflateEnd};
    if (inflateInit2(stream.get(), gzip_window) != Z_OK) throw std::bad_alloc{};
    for (std::uint64_t size = 0;;) {
        const int status = stream.advance(inflate, Z_NO_FLUSH);
        if (status == Z_BUF_ERROR) document.fail("the gzip data ends early; the file is truncated");
        if (status != Z_OK && status != Z_STREAM_END) document.fail("the gzip data is damaged");
        size += stream.output().size();
        if (size > limit) {
            document.fail("its size after decompression passes the limit of " + std::to_string(limit) +
                          " bytes; unpack it first");
        }
        if (size <= out.capacity()) out += stream.output();
        if (status != Z_STREAM_END) continue;
        // Another member may follow, or padding.
        if (stream.input().find_first_not_of('\0') == nowhere) return size;
        inflateReset(stream.get());
    }
}

}  // namespace

// The size in the gzip trailer cannot be trusted. So the first pass reserves enough for an ordinary compression ratio,
// and beyond that only counts the bytes. A file over the limit is thus refused without allocating its size, and one
// that merely compresses well takes a second pass.
std::string gunzip(std::string_view packed, const Document& document) {
    constexpr std::size_t ordinary_ratio = 6;
    std::string bytes;
    reserve_large(bytes, ordinary_ratio * packed.size());
    const std::uint64_t size = unpack(packed, bytes, document);
    if (size == bytes.size()) return bytes;
    std::string{}.swap(bytes);
    reserve_large(bytes, size);
    unpack(packed, bytes, document);
    return bytes;
}

std::string gzip(std::string_view bytes) {
    constexpr int memory_level = 8;
    Stream stream{bytes, deflateEnd};
    if (deflateInit2(stream.get(), Z_BEST_SPEED, Z_DEFLATED, gzip_window, memory_level, Z_DEFAULT_STRATEGY) != Z_OK) {
        throw std::bad_alloc{};
    }
    std::string packed;
    for (int status = Z_OK; status != Z_STREAM_END;) {
        status = stream.advance(deflate, stream.input().size() <= step ? Z_FINISH : Z_NO_FLUSH);
        packed += stream.output();
    }
    return packed;
}

}  // namespace limbwise::detail

#else

namespace limbwise::detail {

std::string gunzip(std::string_view /*packed*/, const Document& document) {
    document.fail("this is compressed with gzip, and Limbwise was built without zlib; unpack it first");
}

std::string gzip(std::string_view /*bytes*/) {
    throw std::system_error{std::make_error_code(std::errc::not_supported), "cannot write gzip without zlib"};
}

}  // namespace limbwise::detail

#endif

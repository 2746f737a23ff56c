// NumPy files, and gzip around them. The input is tried as a file, and as the fields of a well-formed header.
#include "reading.hpp"

#include "io/gzip.hpp"
#include "io/npy.hpp"

#include <fuzzer/FuzzedDataProvider.h>

#include <system_error>

namespace {

using namespace limbwise;

std::string make_file(FuzzedDataProvider& input) {
    const auto field = [&](const std::string& usual) {
        return input.ConsumeIntegral<std::uint8_t>() < 224 ? usual : input.ConsumeRandomLengthString(24);
    };
    const auto side = [&] { return std::to_string(input.ConsumeIntegralInRange(0, 4)); };
    std::string type = input.PickValueInArray({"'<", "'>", "'|"});
    type += input.PickValueInArray({"b1'", "i1'", "u2'", "i4'", "i8'", "u8'", "f2'", "f4'", "f8'"});
    std::string header = "{'descr': " + field(type);
    header += ", 'fortran_order': " + field(input.ConsumeBool() ? "True" : "False");
    header += ", 'shape': (" + field(side());
    header += ", " + field(side()) + "), }";
    return std::string{detail::npy_magic} + '\1' + '\0' + static_cast<char>(header.size()) + '\0' + header +
           input.ConsumeRemainingBytesAsString();
}

// Unchanged in a build without zlib.
std::string packed(const std::string& file) {
    try {
        return detail::gzip(file);
    } catch (const std::system_error&) {
        return file;
    }
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    FuzzedDataProvider input{data, size};
    const auto damage = input.ConsumeIntegral<std::uint8_t>();
    std::string file = make_file(input);
    if (damage >= 224) {
        file = packed(file);
        file[size % file.size()] ^= static_cast<char>(damage % 4);
    }
    for (const std::string& bytes : {file, std::string{detail::npy_magic}.append(fuzz::text_of(data, size))}) {
        fuzz::read_as_matrix(bytes, {Format::npy});
        fuzz::read_as_graph(bytes, {Format::npy});
    }
    return 0;
}

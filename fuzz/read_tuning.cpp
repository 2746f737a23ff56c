// Tuning files. The input is tried as a file, and as the values and the last lines of one that starts well. Whatever is
// accepted must leave every row within its range.
#include "kernels/tuning.hpp"
#include "runtime/tuning/file.hpp"

#include <limbwise/runtime.hpp>

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>

namespace {

using namespace limbwise::detail;

void require(bool holds) {
    if (!holds) std::abort();
}

void read(std::string_view text) {
    try {
        const TuningFile file = parse_tuning(text, "input", "avx2", default_tuning(*kernel_set_named("avx2")));
        for_each_setting(file.table, [](const auto& setting, std::size_t value) {
            require(setting.values.least <= value && value <= setting.values.most);
        });
    } catch (const limbwise::ReadError& error) {
        require(error.line() >= 1 && error.line() <= text.size() + 1);
        require(error.column() >= 1 && error.column() <= text.size() + 1);
        for (const char c : std::string_view{error.what()}) require(c >= ' ' && c <= '~');
    }
}

std::string make_file(FuzzedDataProvider& input) {
    std::string text = "format = 1\nkernels = avx2\n";
    for_each_setting(tuning(), [&](const auto& setting, std::size_t /*value*/) {
        const auto kind = input.ConsumeIntegral<std::uint8_t>();
        if (kind < 192) return;
        const std::string value = kind < 248 ? std::to_string(input.ConsumeIntegral<std::uint64_t>() >> kind % 64)
                                             : input.ConsumeRandomLengthString(24);
        text.append(setting.name).append(" = ").append(value).append("\n");
    });
    return text + input.ConsumeRemainingBytesAsString() + "\nend\n";
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    read({reinterpret_cast<const char*>(data), size});
    FuzzedDataProvider input{data, size};
    read(make_file(input));
    return 0;
}

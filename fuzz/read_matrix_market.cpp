// Matrix Market. The first byte picks a banner, or leaves it to the input.
#include "reading.hpp"

namespace {

using namespace limbwise;

// A sparse file can rightly describe a huge matrix. This stops at its size, and otherwise checks each entry's place.
class SmallSink final : public detail::MatrixSink {
public:
    explicit SmallSink(const detail::Document& document) : document_{document} {}

    [[nodiscard]] bool wants_only_pattern() const noexcept override { return true; }
    void start(std::uint64_t rows, std::uint64_t cols, std::string_view place) override {
        if (std::max(rows, cols) > 100) document_.fail(place, "too large to be worth the time");
        shape_ = {rows, cols};
    }
    void add(std::size_t row, std::size_t col, std::int64_t /*value*/, std::string_view /*place*/) override {
        fuzz::require(row < shape_.rows && col < shape_.cols);
    }
    void add(std::size_t row, std::size_t col, const BigInt& /*value*/, std::string_view place) override {
        add(row, col, std::int64_t{1}, place);
    }

private:
    const detail::Document& document_;
    detail::Shape shape_{0, 0};
};

std::string banner(std::uint8_t choice) {
    constexpr std::array layouts{"coordinate ", "array "};
    constexpr std::array fields{"integer ", "real ", "pattern ", "complex "};
    constexpr std::array symmetries{"general\n", "symmetric\n", "skew-symmetric\n", ""};
    return std::string{"%%MatrixMarket matrix "} + layouts[choice % 2] + fields[choice / 2 % 4] +
           symmetries[choice / 8 % 4];
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const std::string bytes = (data[0] < 224 ? banner(data[0]) : "").append(fuzz::text_of(data + 1, size - 1));
    const auto read_if_small = [](const detail::Document& document) {
        SmallSink sink{document};
        detail::read_matrix_market(document, sink);
    };
    if (fuzz::has_long_exponent(bytes) || !fuzz::accepts(bytes, {Format::mtx}, read_if_small)) return 0;
    fuzz::read_as_matrix(bytes, {Format::mtx});
    fuzz::read_as_graph(bytes, {Format::mtx});
    return 0;
}

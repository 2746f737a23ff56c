#include "commands.hpp"
#include "output.hpp"

#include <fmt/format.h>

namespace limbwise::cli {
namespace {

std::uint64_t longest_entry(const Matrix<BigInt>& matrix) noexcept {
    std::uint64_t bits = 0;
    for (const BigInt& entry : std::span{matrix.data(), matrix.rows() * matrix.cols()}) {
        bits = std::max(bits, entry.bit_length());
    }
    return bits;
}

// Throws std::length_error at once for a power that would otherwise run for hours before it exceeded BigInt::max_bits.
//
// With r the spectral radius of A, |trace(A^k)| <= n r^k, and some entry of A^e is at least r^e / n in magnitude. So
// the traces of the first few squares give a lower bound on the length of the result's entries.
void check_power_length(const Matrix<BigInt>& base, std::uint64_t exponent) {
    const std::uint64_t size_bits = BigInt{base.rows()}.bit_length();
    if (BigInt{exponent} * (longest_entry(base) + size_bits) <= BigInt::max_bits) return;

    constexpr std::uint64_t enough_bits = 1024;
    Matrix<BigInt> power = base;
    for (BigInt k = 1; k <= exponent; k *= 2) {
        const BigInt bits = (BigInt{trace(power).bit_length()} - 1 - size_bits) * (exponent / k) - size_bits;
        if (bits > BigInt::max_bits) {
            throw std::length_error{
                fmt::format("the power would pass the limit of {} bits in a number", BigInt::max_bits)};
        }
        if (k > 1 && longest_entry(power) > enough_bits) return;
        power = power * power;
    }
}

class Power final : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {"power",
                "Raise a square matrix or an integer to a power",
                {"fibonacci.csv 1000", "2 521", "a.csv 64 -o power.mtx"}};
    }

    void declare(Parameters& parameters) override {
        parameters.operand("A", base_, "A file, - for standard input, or an integer");
        parameters.operand("EXPONENT", exponent_, "A whole number from 0 up");
        output_.declare(parameters);
        input_.declare(parameters);
    }

    void run(Console& console) override {
        const std::uint64_t exponent = read_exponent(console);
        output_.check();
        ExactMatrix base = input_.matrix(base_, console);
        console.stage("raising to the power");
        const Stopwatch watch;
        const ExactMatrix power = exact_power(base, exponent);
        console.explain(fmt::format("repeated squaring, with {} entries, {:.6f} s",
                                    std::holds_alternative<WordMatrix>(power) ? "64-bit" : "BigInt", watch.seconds()));
        output_.write(power, console);
    }

private:
    // Like any operand, it may come from a file.
    [[nodiscard]] std::uint64_t read_exponent(Console& console) const {
        std::error_code error;
        const bool is_file = exponent_ == "-" || std::filesystem::exists(exponent_, error);
        const std::optional<detail::Numeral> literal = detail::parse_numeral(exponent_, {});
        const bool is_whole = literal ? literal->exponent >= 0 : literal_integer(exponent_).has_value();
        if (!is_file && !is_whole) throw UsageError{"EXPONENT must be a whole number, not " + detail::quote(exponent_)};

        ExactMatrix matrix = Input{}.matrix(exponent_, console);
        if (shape_of(matrix) != detail::Shape{1, 1}) throw std::invalid_argument{"the exponent must be one number"};
        const BigInt exponent = to_big_entries(matrix)(0, 0);
        if (exponent < 0) throw std::domain_error{"the exponent is negative, so the power is not made of integers"};
        if (!exponent.fits<std::uint64_t>()) throw std::length_error{"the exponent passes the limit of 2^64 - 1"};
        return exponent.to<std::uint64_t>();
    }

    static ExactMatrix exact_power(ExactMatrix& base, std::uint64_t exponent) {
        if (shape_of(base) == detail::Shape{1, 1}) return Matrix<BigInt>{{pow(to_big_entries(base)(0, 0), exponent)}};
        try {
            if (const auto* words = std::get_if<WordMatrix>(&base)) return pow(*words, exponent);
        } catch (const std::overflow_error&) {
            // BigInt entries take over.
        }
        const Matrix<BigInt>& big = to_big_entries(base);
        if (big.rows() == big.cols()) check_power_length(big, exponent);
        return pow(big, exponent);
    }

    std::string base_;
    std::string exponent_;
    Input input_;
    Output output_;
};

}  // namespace

std::unique_ptr<Command> power_command() { return std::make_unique<Power>(); }

}  // namespace limbwise::cli

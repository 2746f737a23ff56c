// Everyday expressions on values of a word or two, written once for BigInt, mpz_class and Boost's cpp_int.
#include "integer/operands.hpp"
#include "support/comparison.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <sstream>

namespace limbwise::bench {
namespace {

struct Values {
    std::size_t bits;
    bool mixed_signs = false;
    std::size_t count = 1024;
};

template <class Integer>
struct Workload {
    explicit Workload(const std::vector<BigInt>& source) {
        for (const BigInt& value : source) values.emplace_back(value.to_string());
    }

    // t = a b - c, a comparison and a running sum.
    void expression() {
        Integer total = 0;
        Integer t;
        unsigned count = 0;
        for (std::size_t i = 0; i + 2 < values.size(); ++i) {
            t = values[i] * values[i + 1] - values[i + 2];
            if (t < total) ++count;
            total += t;
        }
        result = total + count;
    }

    void quotients() {
        Integer total = 0;
        for (std::size_t i = 0; i + 2 < values.size(); ++i) {
            total += values[i] * values[i + 1] % values[i + 2] + values[i] / 1000;
        }
        result = total;
    }

    [[nodiscard]] std::string text() const {
        std::ostringstream stream;
        stream << result;
        return stream.str();
    }

    std::vector<Integer> values;
    Integer result;
};

void compare_workload(const std::string& name, const Values& kind, auto run) {
    if (!selected(name)) return;
    const auto [bits, mixed_signs, count] = kind;
    std::mt19937_64 random{bits};
    std::vector<BigInt> values(count);
    for (BigInt& value : values) value = random_integer(random, bits) * (mixed_signs && random() % 2 == 0 ? -1 : 1);
    Workload<BigInt> ours{values};
    Workload<mpz_class> gmp{values};
    Workload<boost::multiprecision::cpp_int> boost{values};
    compare(name,
            {{"limbwise", [&] { run(ours); }}, {"mpz_class", [&] { run(gmp); }}, {"cpp_int", [&] { run(boost); }}},
            [&] { return ours.text() == gmp.text() && ours.text() == boost.text(); });
}

const Suite suite{[] {
    const auto expression = [](auto& workload) { workload.expression(); };
    const auto quotients = [](auto& workload) { workload.quotients(); };
    for (const std::size_t bits : {20U, 50U, 100U}) {
        const std::string size = "/" + std::to_string(bits) + " bits";
        compare_workload("expression" + size, {bits}, expression);
        compare_workload("expression" + size + " signed", {bits, true}, expression);
        // Too many signs for a branch predictor to learn.
        compare_workload("expression" + size + " erratic", {bits, true, 1 << 17}, expression);
        compare_workload("quotients" + size, {bits}, quotients);
    }
}};

}  // namespace
}  // namespace limbwise::bench

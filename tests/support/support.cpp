#include "support/support.hpp"

#include <cstdlib>

namespace limbwise::test {

std::uint64_t seed() {
    static const std::uint64_t value = []() -> std::uint64_t {
        const char* const given = std::getenv("LIMBWISE_TEST_SEED");
        return given != nullptr ? std::stoull(given) : std::random_device{}();
    }();
    return value;
}

std::size_t repetitions(std::size_t usual) {
    const char* const given = std::getenv("LIMBWISE_TEST_MULTIPLIER");
    const double multiplier = given != nullptr ? std::stod(given) : 1.0;
    return std::max<std::size_t>(1, static_cast<std::size_t>(static_cast<double>(usual) * multiplier));
}

std::vector<std::uint64_t> awkward_limbs(Random& random, std::size_t count) {
    std::vector<std::uint64_t> limbs(count, ~std::uint64_t{0});
    const auto style = random() % 8;
    if (style < 3) {
        std::generate(limbs.begin(), limbs.end(), std::ref(random));
    } else if (style < 7) {
        // Flips every bit from a random place upwards, again and again.
        const std::size_t longest_run = style < 5 ? 200 : 32 * count + 1;
        std::uint64_t fill = random() % 2 == 0 ? 0 : ~std::uint64_t{0};
        std::size_t flip = pick(random, 0, longest_run);
        for (std::size_t i = 0; i < count; ++i) {
            limbs[i] = fill;
            for (; flip / 64 == i; flip += pick(random, 1, longest_run)) {
                limbs[i] ^= ~std::uint64_t{0} << flip % 64;
                fill = ~fill;
            }
        }
    }
    return limbs;
}

rc::Gen<std::vector<std::uint64_t>> any_limbs(std::size_t least, std::size_t most) {
    return rc::gen::apply(
        [](std::size_t count, std::uint64_t pattern) {
            Random random{pattern};
            return awkward_limbs(random, count);
        },
        rc::gen::inRange(least, most + 1),
        rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
}

mpz_class mpz_of(std::span<const std::uint64_t> limbs) {
    mpz_class value;
    mpz_import(value.get_mpz_t(), limbs.size(), -1, sizeof(std::uint64_t), 0, 0, limbs.data());
    return value;
}

detail::Tuning low_thresholds(Random& random, std::string_view prefix, std::size_t spread) {
    detail::Tuning table = detail::tuning();
    detail::for_each_setting(table, [&](const auto& setting, std::size_t& value) {
        if (!setting.name.starts_with(prefix)) return;
        value = pick(random, setting.values.least, std::min(setting.values.most, setting.values.least + spread));
    });
    return table;
}

std::optional<std::filesystem::path> public_data(std::string_view name) {
    auto path = std::filesystem::path{LIMBWISE_DATA_DIR} / name;
    if (std::filesystem::exists(path)) return path;
    skip("the public data file " + std::string{name} + " is absent");
    return std::nullopt;
}

}  // namespace limbwise::test

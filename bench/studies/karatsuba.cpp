// `limbwise study karatsuba`, with GMP's curve on its charts.
#include "support/comparison.hpp"

#include "studies/studies.hpp"

#include <limbwise/adapters/gmp.hpp>

#include <memory>

namespace limbwise::bench {
namespace {

namespace studies = cli::studies;

studies::PreparedProduct prepare_for_gmp(const BigInt& a, const BigInt& b) {
    const auto product = std::make_shared<mpz_class>();
    return {[product, x = to_mpz(a), y = to_mpz(b)] { *product = x * y; }, [product] { return from_mpz(*product); }};
}

const Suite karatsuba_study{[] {
    if (chart_folder().empty() || !selected("study/karatsuba")) return;
    cli::Console console;
    studies::prepare_folder(chart_folder());
    const studies::Multiplier gmp{std::string{"GMP "} + gmp_version, prepare_for_gmp};
    studies::publish(studies::karatsuba({}, gmp, console), chart_folder(), console);
}};

}  // namespace
}  // namespace limbwise::bench

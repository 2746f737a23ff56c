// The main() of every test program. Its status is 0 only if all that was asked for ran and passed.
#define CATCH_CONFIG_RUNNER
#include "support/support.hpp"

#include <limbwise/runtime.hpp>

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_session.hpp>
#include <catch2/catch_version_macros.hpp>
#endif

#include <cstdlib>
#include <iostream>
#include <set>

namespace {

constexpr int skipped_status = 77;  // ctest's SKIP_RETURN_CODE

// A test case without an assertion fails, and so does a filter that matches no case, as it does by itself in Catch2 3.
#if defined(CATCH_VERSION_MAJOR) && CATCH_VERSION_MAJOR >= 3
constexpr auto vacuous_runs = Catch::WarnAbout::NoAssertions;
#else
constexpr auto vacuous_runs = Catch::WarnAbout::What(Catch::WarnAbout::NoAssertions | Catch::WarnAbout::NoTests);
#endif

std::set<std::string> reasons_to_skip;

}  // namespace

void limbwise::test::skip(const std::string& reason) {
    reasons_to_skip.insert(reason);
    SUCCEED();  // or the case would fail for having no assertion
}

int main(int argc, char** argv) {
    using namespace limbwise;

    const char* const wanted = std::getenv(detail::kernel_set_variable);
    if (wanted != nullptr && *wanted != '\0' && wanted != kernel_set()) {
        const detail::KernelSet* const set = detail::kernel_set_named(wanted);
        if (set != nullptr && !detail::is_supported(*set, detail::cpu_features())) {
            std::cout << "SKIPPED: this CPU cannot run the " << wanted << " kernels\n";
            return skipped_status;
        }
        std::cout << "asked for the " << wanted << " kernels, but the library chose " << kernel_set() << '\n';
        return EXIT_FAILURE;
    }
    std::cout << "LIMBWISE_TEST_SEED=" << test::seed() << " LIMBWISE_KERNELS=" << kernel_set() << std::endl;

    static std::string rapidcheck =
        "RC_PARAMS=seed=" + std::to_string(test::seed()) + " max_success=" + std::to_string(test::repetitions(200));
    putenv(rapidcheck.data());

    Catch::Session session;
    session.configData().warnings = vacuous_runs;
    // Catch2 2 returns the number of failures, which could be taken for the status of a skip.
    if (session.run(argc, argv) != 0) return EXIT_FAILURE;
    for (const std::string& reason : reasons_to_skip) std::cout << "SKIPPED: " << reason << '\n';
    return reasons_to_skip.empty() ? EXIT_SUCCESS : skipped_status;
}

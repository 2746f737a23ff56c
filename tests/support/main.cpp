#define CATCH_CONFIG_RUNNER
#include "support/support.hpp"

#include <limbwise/runtime.hpp>

#include <cstdlib>
#include <iostream>

int main(int argc, char** argv) {
    using namespace limbwise;
    constexpr int skipped = 77;

    const char* const wanted = std::getenv(detail::kernel_set_variable);
    if (wanted != nullptr && detail::kernel_set_named(wanted) > detail::supported_kernel_set()) {
        std::cout << "SKIPPED: this CPU cannot run the " << wanted << " kernels\n";
        return skipped;
    }
    std::cout << "LIMBWISE_TEST_SEED=" << test::seed() << " LIMBWISE_KERNELS=" << kernel_set() << std::endl;

    static std::string rapidcheck =
        "RC_PARAMS=seed=" + std::to_string(test::seed()) + " max_success=" + std::to_string(test::repetitions(200));
    putenv(rapidcheck.data());
    return Catch::Session().run(argc, argv);
}

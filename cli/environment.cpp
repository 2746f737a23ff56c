#include "environment.hpp"

#include "io/strings.hpp"
#include "kernels/tuning.hpp"
#include "runtime/threads.hpp"
#include "runtime/tuning/file.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace limbwise::cli {
namespace {

// `problem_with` gives what is wrong with a value, or nothing.
void check(Console& console, const char* variable, std::string (*problem_with)(std::string_view)) {
    const char* const value = std::getenv(variable);
    if (value == nullptr || *value == '\0') return;
    const std::string problem = problem_with(value);
    if (!problem.empty()) {
        console.remark(fmt::format("warning: {}={} is ignored: {}", variable, detail::quote(value), problem));
    }
}

std::string problem_with_kernels(std::string_view value) {
    if (value == detail::active_kernel_set().name) return {};
    if (detail::kernel_set_named(value) != nullptr) {
        return fmt::format("this CPU goes up to {}", detail::active_kernel_set().name);
    }
    const auto sets = detail::all_kernel_sets();
    std::string names{sets.front().name};
    for (const detail::KernelSet& set : sets.subspan(1))
        names.append(&set == &sets.back() ? " or " : ", ").append(set.name);
    return "it must be " + names;
}

std::string problem_with_threads(std::string_view value) {
    if (detail::parse_thread_count(value)) return {};
    return fmt::format("it must be a whole number from 0 to {}", detail::max_threads);
}

void check_tuning(Console& console) {
    const auto [file, problem] = detail::environment_tuning();
    if (problem != nullptr) console.remark(fmt::format("warning: {} is ignored: {}", detail::tuning_variable, problem));
    if (file == nullptr) return;
    for (const std::string& remark : file->remarks) console.remark("warning: " + remark);
}

}  // namespace

void report_unusable_variables(Console& console) {
    check(console, detail::kernel_set_variable, problem_with_kernels);
    check(console, detail::threads_variable, problem_with_threads);
    check_tuning(console);
}

}  // namespace limbwise::cli

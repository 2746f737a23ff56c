#include "commands.hpp"

#include <limbwise/runtime.hpp>

#include "kernels/tuning.hpp"
#include "runtime/threads.hpp"
#include "runtime/tuning/file.hpp"
#include "tune/report.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace limbwise::cli {
namespace {

using detail::TuningFile;

std::vector<std::string> feature_list() {
    std::vector<std::string> names;
    detail::cpu_features().for_each_name([&](std::string_view name) { names.emplace_back(name); });
    return names;
}

// In the order of installation, so a later group overrides an earlier one.
std::vector<std::string> group_list() {
    std::vector<std::string> names;
    detail::for_each_group(detail::active_kernel_set(), detail::cpu_features(),
                           [&](const detail::KernelSet& set, const detail::KernelGroup& group) {
                               names.push_back(fmt::format("{}/{}", set.name, group.name));
                           });
    return names;
}

// Not fmt::join, which makes GCC 12 warn falsely about {fmt} 9 here.
std::string joined(const std::vector<std::string>& names, std::string_view separator) {
    std::string text;
    for (const std::string& name : names) text.append(text.empty() ? "" : separator).append(name);
    return text;
}

std::string json_array(std::vector<std::string> names) {
    for (std::string& name : names) name = json_string(name);
    return fmt::format("[{}]", joined(names, ", "));
}

std::string as_text(const TuningFile* file) {
    std::string text = fmt::format("version: {}\nkernels: {}\nthreads: {}\ntuning: {}\n", LIMBWISE_VERSION,
                                   kernel_set(), detail::thread_count(),
                                   file != nullptr ? file->name + ", from " + detail::tuning_variable : "built-in");
    detail::for_each_setting(detail::tuning(), [&](const auto& setting, std::size_t value) {
        const bool given = file != nullptr && std::ranges::count(file->given, setting.name) != 0;
        text += fmt::format("  {:<36} {:>10}  {:<8}  {}\n", setting.name, detail::setting_text(value),
                            given ? "file" : "built-in", setting.meaning);
    });
    return text +
           fmt::format("cpu features: {}\nkernel groups: {}\n", joined(feature_list(), " "), joined(group_list(), " "));
}

std::string as_json(const TuningFile* file) {
    std::vector<std::string> given;
    if (file != nullptr) given.assign(file->given.begin(), file->given.end());
    return fmt::format(R"({{"version": "{}", "kernels": "{}", "threads": {}, "tuning_file": {}, "from_file": {}, )"
                       R"("cpu_features": {}, "kernel_groups": {}, "tuning": {}}})"
                       "\n",
                       LIMBWISE_VERSION, kernel_set(), detail::thread_count(),
                       file != nullptr ? json_string(file->name) : "null", json_array(given),
                       json_array(feature_list()), json_array(group_list()), tune::json_of(detail::tuning()));
}

class Info final : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {"info", "Show the kernel set, the threads and the tuning in use", {"", "--json"}};
    }

    void declare(Parameters& /*parameters*/) override {}

    // Other commands go on without a tuning file that they cannot use. This one is how a file is checked.
    void run(Console& console) override {
        const auto [file, problem] = detail::environment_tuning();
        if (problem != nullptr) {
            throw std::runtime_error{fmt::format(
                "the tuning file cannot be used: unset {}, or run 'limbwise tune -o FILE'", detail::tuning_variable)};
        }
        console.print(console.json ? as_json(file) : as_text(file));
    }
};

}  // namespace

std::unique_ptr<Command> info_command() { return std::make_unique<Info>(); }

}  // namespace limbwise::cli

#include "commands.hpp"

#include <limbwise/runtime.hpp>

#include "runtime/threads.hpp"
#include "runtime/tuning.hpp"

#include <fmt/core.h>

namespace limbwise::cli {
namespace {

std::string as_text() {
    std::string text = fmt::format("version: {}\nkernels: {}\nthreads: {}\ntuning:\n", LIMBWISE_VERSION, kernel_set(),
                                   detail::thread_count());
    detail::for_each_setting(detail::tuning(), [&](const auto& setting, std::size_t value) {
        text += fmt::format("  {:<32} {:>10}  {}\n", setting.name,
                            value == detail::never ? "never" : std::to_string(value), setting.meaning);
    });
    return text;
}

std::string as_json() {
    std::string rows;
    detail::for_each_setting(detail::tuning(), [&](const auto& setting, std::size_t value) {
        rows += fmt::format("{}\n {}: {}", rows.empty() ? "" : ",", json_string(setting.name), value);
    });
    return fmt::format(R"({{"version": "{}", "kernels": "{}", "threads": {}, "tuning": {{{}}}}})"
                       "\n",
                       LIMBWISE_VERSION, kernel_set(), detail::thread_count(), rows);
}

class Info final : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {"info", "Show the kernel set, the threads and the tuning in use", {"", "--json"}};
    }

    void declare(Parameters& /*parameters*/) override {}

    void run(Console& console) override { console.print(console.json ? as_json() : as_text()); }
};

}  // namespace

std::unique_ptr<Command> info_command() { return std::make_unique<Info>(); }

}  // namespace limbwise::cli

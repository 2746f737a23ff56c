#include "tune/report.hpp"

#include <limbwise/runtime.hpp>

#include "runtime/tuning/file.hpp"

#include <fmt/format.h>

namespace limbwise::cli::tune {

std::string file_of(const Findings& findings, bool quick) {
    std::string text = fmt::format(
        "# Thresholds for Limbwise, measured by `limbwise tune{}` of release {}.\n"
        "# Name this file in {}, or pass it to limbwise::load_tuning().\n"
        "# The values change speed, never results. A setting that is left out keeps its default.\n"
        "# Costs are in femtoseconds.\n"
        "format = {}\n"
        "kernels = {}\n",
        quick ? " --quick" : "", LIMBWISE_VERSION, detail::tuning_variable, detail::tuning_format, kernel_set());

    std::string_view last_section;
    detail::for_each_setting(findings.table, [&](const auto& setting, std::size_t value) {
        const std::string_view section = setting.name.substr(0, setting.name.find('.'));
        if (section != last_section) text += '\n';
        last_section = section;

        const std::string assignment = fmt::format("{} = {}", setting.name, detail::setting_text(value));
        text += fmt::format("{:<44} # {}", assignment, setting.meaning);
        const auto reason = findings.unmeasured.find(setting.name);
        text += reason == findings.unmeasured.end() ? "\n" : fmt::format(" [not measured: {}]\n", reason->second);
    });
    return text + "\nend\n";
}

std::string json_of(const detail::Tuning& table) {
    std::string rows;
    detail::for_each_setting(table, [&](const auto& setting, std::size_t value) {
        rows += fmt::format("{}\n {}: {}", rows.empty() ? "" : ",", json_string(setting.name), value);
    });
    return '{' + rows + '}';
}

}  // namespace limbwise::cli::tune

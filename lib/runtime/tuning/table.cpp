#include "runtime/tuning/table.hpp"

namespace limbwise::detail {

Tuning portable_tuning() noexcept {
    Tuning table{};
    for_each_setting(table, [](const auto& setting, std::size_t& value) { value = setting.values.portable; });
    return table;
}

std::optional<Row> row_named(Tuning& table, std::string_view name) noexcept {
    std::optional<Row> row;
    for_each_setting(table, [&](const auto& setting, std::size_t& value) {
        if (setting.name == name) row.emplace(Row{setting.name, setting.values.least, setting.values.most, value});
    });
    return row;
}

}  // namespace limbwise::detail

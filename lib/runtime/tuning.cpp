#include "runtime/tuning.hpp"

namespace limbwise::detail {

constinit std::atomic<const Tuning*> tuning_in_force{nullptr};

Tuning default_tuning(KernelSet set) noexcept {
    Tuning table{};
    for_each_setting(table, [set](const auto& setting, std::size_t& value) {
        value = setting.defaults[static_cast<std::size_t>(set)];
    });
    return table;
}

const Tuning& first_tuning() noexcept {
    static const Tuning first = default_tuning(active_kernel_set());
    const Tuning* found = nullptr;
    return tuning_in_force.compare_exchange_strong(found, &first) ? first : *found;
}

}  // namespace limbwise::detail

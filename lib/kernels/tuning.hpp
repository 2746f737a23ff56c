// The tuning values in force: the active kernel set's defaults, or those of a tuning file. The rows themselves are in
// runtime/tuning/.
#pragma once

#include "kernels/sets.hpp"
#include "runtime/tuning/table.hpp"

#include <atomic>

namespace limbwise::detail {

// The portable values, as adjusted by each set from the root down to this one.
[[nodiscard]] Tuning default_tuning(const KernelSet& set) noexcept;

extern std::atomic<const Tuning*> tuning_in_force;
const Tuning& first_tuning() noexcept;

// The table in force. A table never changes, but another thread may put a new one in force at any time: code whose
// steps must agree on a value keeps the reference.
[[nodiscard]] inline const Tuning& tuning() noexcept {
    const Tuning* const table = tuning_in_force.load(std::memory_order_acquire);
    return table != nullptr ? *table : first_tuning();
}

// Puts a table in force for a while, to test or time it. It must outlive every operation that starts meanwhile.
class ScopedTuning {
public:
    explicit ScopedTuning(const Tuning& table) noexcept : table_{table}, previous_{&tuning()} {
        tuning_in_force = &table_;
    }
    ScopedTuning(const ScopedTuning&) = delete;
    ScopedTuning& operator=(const ScopedTuning&) = delete;
    ~ScopedTuning() { tuning_in_force = previous_; }

private:
    Tuning table_;
    const Tuning* previous_;
};

inline constexpr const char* tuning_variable = "LIMBWISE_TUNING";

struct TuningFile;

// The outcome of reading the file that the variable names, which happens once. Both members are null if the variable
// is unset or empty.
struct EnvironmentTuning {
    const TuningFile* file = nullptr;
    const char* problem = nullptr;
};
[[nodiscard]] const EnvironmentTuning& environment_tuning() noexcept;

}  // namespace limbwise::detail

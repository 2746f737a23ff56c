// Which table is in force. Nothing here is ever destroyed: an operation on another thread, or in a static destructor,
// may still be reading a table that has been replaced.
#include "kernels/tuning.hpp"

#include <limbwise/runtime.hpp>

#include "runtime/tuning/file.hpp"

#include <cstdlib>
#include <cstring>
#include <forward_list>
#include <mutex>

namespace limbwise::detail {
namespace {

// A lasting copy. Equal tables share one, so loading the same files again and again takes no more memory.
const Tuning& kept(const Tuning& table) {
    struct Store {
        std::mutex mutex;
        std::forward_list<Tuning> tables;
    };
    static Store& store = *new Store;
    static_assert(std::has_unique_object_representations_v<Tuning>);

    const std::scoped_lock lock{store.mutex};
    for (const Tuning& earlier : store.tables) {
        if (std::memcmp(&earlier, &table, sizeof table) == 0) return earlier;
    }
    return store.tables.emplace_front(table);
}

TuningFile read_for_active_set(const std::filesystem::path& file) {
    return read_tuning(file, active_kernel_set().name, default_tuning(active_kernel_set()));
}

EnvironmentTuning read_environment() {
    const char* const file = std::getenv(tuning_variable);
    if (file == nullptr || *file == '\0') return {};
    try {
        return {.file = new TuningFile{read_for_active_set(file)}};
    } catch (const std::runtime_error& error) {
        static const std::string& problem = *new std::string{error.what()};
        return {.problem = problem.c_str()};
    }
}

}  // namespace

constinit std::atomic<const Tuning*> tuning_in_force{nullptr};

Tuning default_tuning(const KernelSet& set) noexcept {
    Tuning table = portable_tuning();
    for_each_in_lineage(set, [&](const KernelSet& each) { each.contents->adjust_tuning(table); });
    return table;
}

const EnvironmentTuning& environment_tuning() noexcept {
    static const EnvironmentTuning outcome = [] {
        try {
            return read_environment();
        } catch (const std::bad_alloc&) {
            return EnvironmentTuning{.problem = "out of memory"};
        }
    }();
    return outcome;
}

const Tuning& first_tuning() noexcept {
    const TuningFile* const file = environment_tuning().file;
    static const Tuning first = file != nullptr ? file->table : default_tuning(active_kernel_set());
    const Tuning* found = nullptr;
    return tuning_in_force.compare_exchange_strong(found, &first) ? first : *found;
}

}  // namespace limbwise::detail

void limbwise::load_tuning(const std::filesystem::path& file) {
    using namespace detail;
    tuning_in_force = &kept(read_for_active_set(file).table);
}

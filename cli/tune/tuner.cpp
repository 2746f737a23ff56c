#include "tune/tuner.hpp"

#include <limbwise/runtime.hpp>

#include "runtime/threads.hpp"
#include "tune/plan.hpp"

#include <fmt/format.h>

namespace limbwise::cli::tune {
namespace {

// In seconds. The steps share what is left of the aim, but each needs two rounds however slow the machine is.
struct Schedule {
    double aim;
    double last_start;
};
constexpr Schedule full_schedule{45, 100};
constexpr Schedule quick_schedule{5, 8.5};

bool kernels_use(detail::Features features) {
    bool found = false;
    detail::for_each_group(detail::active_kernel_set(), detail::cpu_features(),
                           [&](const detail::KernelSet& /*set*/, const detail::KernelGroup& group) {
                               found = found || group.needs.includes(features);
                           });
    return found;
}

// Why a step cannot be taken; empty if it can.
std::string_view obstacle_to(const Step& step, unsigned threads) {
    if (std::holds_alternative<Policy>(step.method)) return "a policy";
    if (step.needs == Needs::threads && threads == 1) return "only one thread was available";
    if (step.needs == Needs::ifma && !kernels_use(detail::Features{"avx512ifma"})) return "not used by this kernel set";
    return {};
}

// Takes a step by its method.
struct Measurement {
    Tuning& table;
    const RowNames& rows;
    const Effort& effort;

    void operator()(const Crossover& method) const {
        Tuning alone = table;
        for (const std::string_view name : method.rivals) {
            const detail::Row rival = row_of(alone, name);
            rival.value = rival.most;
        }
        row_of(table, rows[0]).value =
            std::max(find_crossover(alone, rows[0], method.workload, method.largest, effort), method.least);
    }
    void operator()(const Fastest& method) const {
        row_of(table, rows[0]).value = find_fastest(table, rows[0], method.jobs(), effort);
    }
    void operator()(const Fit& method) const { table = fit_costs(table, rows, method.contests(effort.quick), effort); }
    void operator()(const Policy& /*method*/) const {}
};

std::string title_of(const Step& step) {
    const std::string_view first = step.rows.front();
    return step.rows.size() == 1 ? std::string{first}
                                 : fmt::format("the costs of {}", first.substr(0, first.find('.')));
}

}  // namespace

Findings measure_all(bool quick, Console& console) {
    const Schedule schedule = quick ? quick_schedule : full_schedule;
    const unsigned threads = detail::thread_count();
    prepare_for_timing();
    const Stopwatch watch;

    Findings findings{detail::default_tuning(detail::active_kernel_set()), {}};
    detail::for_each_setting(findings.table, [&](const auto& setting, std::size_t /*value*/) {
        findings.unmeasured[setting.name] = "the tuner has no workload for it";
    });
    const auto pass_over = [&](const Step& step, std::string_view reason) {
        for (const std::string_view name : step.rows) findings.unmeasured[name] = reason;
    };

    std::vector<Step> steps;
    double shares_left = 0;
    for (const Step& step : plan()) {
        const std::string_view obstacle = obstacle_to(step, threads);
        pass_over(step, obstacle.empty() ? "time ran out" : obstacle);
        if (!obstacle.empty()) continue;
        steps.push_back(step);
        shares_left += step.share;
    }

    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Step& step = steps[i];
        const double start = watch.seconds();
        if (start > schedule.last_start) {
            console.remark(
                fmt::format("warning: time ran out before {}; the rest keep their defaults", title_of(step)));
            break;
        }
        console.stage(fmt::format("measuring {} ({} of {})", title_of(step), i + 1, steps.size()));
        set_threads(step.needs == Needs::threads ? threads : 1);
        const detail::ScopedTuning so_far{findings.table};
        const Effort effort{(schedule.aim - start) * step.share / shares_left, quick};
        std::visit(Measurement{findings.table, step.rows, effort}, step.method);

        shares_left -= step.share;
        for (const std::string_view name : step.rows) findings.unmeasured.erase(name);
        console.explain(fmt::format("{}: {:.2f} s", title_of(step), watch.seconds() - start));
    }
    set_threads(threads);
    return findings;
}

}  // namespace limbwise::cli::tune

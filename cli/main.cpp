#include "command_line.hpp"
#include "commands.hpp"
#include "environment.hpp"
#include "terminal.hpp"

#include <limbwise/runtime.hpp>

#include "runtime/threads.hpp"

#include <new>

namespace limbwise::cli {
namespace {

enum ExitStatus { success = 0, failure = 1, usage_error = 2 };

void run(int argc, const char* const* argv, Console& console) {
    Commands commands;
    for (const auto make : command_makers) commands.push_back(make());

    constexpr unsigned unchanged = detail::max_threads + 1;
    unsigned threads = unchanged;
    Parameters common;
    common.flag("--json", console.json, "Print the result as JSON");
    common.count("--threads", threads, "Use at most this many threads; 0: every core", detail::max_threads);
    common.flag("-v,--verbose", console.verbose, "Say which algorithm ran, and for how long");

    Command* const command = parse_command_line(argc, argv, commands, common, console);
    if (command == nullptr) return;
    report_unusable_variables(console);
    if (threads != unchanged) set_threads(threads);
    command->run(console);
}

ExitStatus run_and_report(int argc, const char* const* argv) noexcept {
    Console console;
    try {
        run(argc, argv, console);
        return success;
    } catch (const UsageError& error) {
        console.remark(error.what());
        console.remark("--help describes the commands and their options");
        return usage_error;
    } catch (const std::bad_alloc&) {
        console.remark("out of memory");
        return failure;
    } catch (const std::exception& error) {
        console.remark(error.what());
        return failure;
    } catch (const ClosedPipe&) {
        return failure;
    }
}

}  // namespace
}  // namespace limbwise::cli

int main(int argc, char** argv) {
    limbwise::cli::prepare_process();
    return limbwise::cli::run_and_report(argc, argv);
}

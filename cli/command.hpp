// A command is one file that defines a Command and a function that makes it, which commands.hpp lists.
#pragma once

#include "console.hpp"
#include "parameters.hpp"

#include <memory>

namespace limbwise::cli {

struct Synopsis {
    std::string name;
    std::string summary;
    std::vector<std::string> examples;  // what follows "limbwise NAME"
};

class Command {
public:
    Command() = default;
    Command(const Command&) = delete;
    Command& operator=(const Command&) = delete;
    virtual ~Command() = default;

    [[nodiscard]] virtual Synopsis synopsis() const = 0;

    // Declares the command's own parameters. Every command also gets --json, --threads and --verbose.
    virtual void declare(Parameters& parameters) = 0;

    // Fails by throwing: UsageError gives exit status 2, and any other exception 1.
    virtual void run(Console& console) = 0;
};

using Commands = std::vector<std::unique_ptr<Command>>;

}  // namespace limbwise::cli

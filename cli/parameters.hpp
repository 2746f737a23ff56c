// A command's operands and options, described without including the parser's large header.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace limbwise::cli {

// An error in the command line, which gives exit status 2.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <class T>
using Choices = std::vector<std::pair<std::string, T>>;

template <class T>
[[nodiscard]] std::string name_among(const Choices<T>& choices, T value) {
    for (const auto& [name, choice] : choices) {
        if (choice == value) return name;
    }
    return "unnamed";
}

struct Parameter {
    std::string names;        // "-o,--output", or one without dashes for an operand, which is required
    std::string placeholder;  // "FILE"; empty for a flag or an operand
    std::string help;
    std::function<void(const std::string&)> store;  // throws UsageError
};

// Each call adds a parameter that stores into `target`, which keeps its value if the parameter is not given.
class Parameters {
public:
    void operand(std::string name, std::string& target, std::string help);
    void flag(std::string names, bool& target, std::string help);
    void text(std::string names, std::string placeholder, std::string& target, std::string help);

    template <class Unsigned>
    void count(const std::string& names, Unsigned& target, const std::string& help,
               Unsigned most = std::numeric_limits<Unsigned>::max()) {
        add_count(names, help, most, [&target](std::uint64_t value) { target = static_cast<Unsigned>(value); });
    }

    // An operand, too, may be a choice.
    template <class T>
    void choice(const std::string& names, T& target, const Choices<T>& choices, const std::string& help) {
        std::vector<std::string> words;
        for (const auto& entry : choices) words.push_back(entry.first);
        add_choice(names, help, words, [&target, choices](std::size_t index) { target = choices[index].second; });
    }

    [[nodiscard]] const std::vector<Parameter>& all() const noexcept { return all_; }

private:
    void add_count(std::string names, std::string help, std::uint64_t most,
                   const std::function<void(std::uint64_t)>& store);
    void add_choice(std::string names, std::string help, const std::vector<std::string>& words,
                    const std::function<void(std::size_t)>& store);

    std::vector<Parameter> all_;
};

}  // namespace limbwise::cli

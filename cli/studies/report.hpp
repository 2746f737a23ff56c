// What a study finds, and how that reaches the user.
#pragma once

#include "console.hpp"
#include "studies/chart.hpp"

namespace limbwise::cli::studies {

using Row = std::vector<std::string>;

struct Table {
    std::string name;  // its key in JSON, or its file's stem
    std::string caption;
    Row columns;
    std::vector<Row> rows{};
};

struct Report {
    std::vector<Table> tables{};  // printed
    std::vector<std::string> conclusions{};
    std::vector<Table> data{};  // written as CSV
    std::vector<Chart> charts{};
};

// Makes the folder, and fails now, not after the work, if nothing can be written there.
void prepare_folder(const std::filesystem::path& folder);

// Writes the data and the charts. Then prints the tables, as Markdown or JSON, and the conclusions.
void publish(const Report& report, const std::filesystem::path& folder, Console& console);

}  // namespace limbwise::cli::studies

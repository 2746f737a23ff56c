#include "studies/report.hpp"

#include "terminal.hpp"

#include "io/strings.hpp"
#include "io/write.hpp"

#include <fmt/format.h>

namespace limbwise::cli::studies {
namespace {

std::string joined(const auto& items, std::string_view separator, const auto& text_of) {
    std::string text;
    for (const auto& item : items) text.append(&item == items.data() ? "" : separator).append(text_of(item));
    return text;
}

bool is_number(std::string_view cell) noexcept {
    detail::consume(cell, "-");
    return !cell.empty() && detail::is_digit(cell.front()) &&
           cell.find_first_not_of("0123456789.e+-") == detail::nowhere;
}

std::size_t characters_in(std::string_view text) noexcept {
    return text.size() -
           static_cast<std::size_t>(std::count_if(text.begin(), text.end(), detail::is_utf8_continuation));
}

std::string as_markdown(const Table& table) {
    std::vector<std::string> lines(table.rows.size() + 2, "|");
    for (std::size_t j = 0; j < table.columns.size(); ++j) {
        std::size_t width = characters_in(table.columns[j]);
        bool numeric = false;
        for (const Row& row : table.rows) {
            width = std::max(width, characters_in(row[j]));
            numeric = numeric || is_number(row[j]);
        }
        const auto cell = [&](const std::string& text) {
            return numeric ? fmt::format(" {:>{}} |", text, width) : fmt::format(" {:<{}} |", text, width);
        };
        lines[0] += cell(table.columns[j]);
        lines[1].append(width + 1, '-').append(numeric ? ":|" : "-|");
        for (std::size_t i = 0; i < table.rows.size(); ++i) lines[i + 2] += cell(table.rows[i][j]);
    }
    return fmt::format("{}\n\n{}\n\n", table.caption, joined(lines, "\n", std::identity{}));
}

std::string as_json(const Table& table) {
    const auto object = [&](const Row& row) {
        std::string members;
        for (std::size_t j = 0; j < row.size(); ++j) {
            members += fmt::format("{}{}: {}", j == 0 ? "" : ", ", json_string(table.columns[j]),
                                   is_number(row[j]) ? row[j] : json_string(row[j]));
        }
        return fmt::format("\n  {{{}}}", members);
    };
    return fmt::format("\n {}: [{}]", json_string(table.name), joined(table.rows, ",", object));
}

std::string as_csv(const Table& table) {
    const auto line = [](const Row& row) { return joined(row, ",", csv_text) + '\n'; };
    return line(table.columns) + joined(table.rows, "", line);
}

// Returns the files' names. All data is safe before gnuplot first runs.
std::vector<std::string> write_files(const Report& report, const std::filesystem::path& folder, Console& console) {
    console.stage("drawing the charts");
    std::vector<std::string> names;
    const DeferredSignals deferred;
    const auto write = [&](const std::string& name, const std::string& content) {
        detail::replace_file(folder / name, content);
        names.push_back(name);
    };
    for (const Table& table : report.data) write(table.name + ".csv", as_csv(table));
    for (const Chart& chart : report.charts) write(chart.name + ".gp", gnuplot_script(chart));

    bool all_drawn = true;
    for (const Chart& chart : report.charts) {
        const bool drawn = draw(chart, folder);
        if (drawn) names.push_back(chart.name + ".svg");
        all_drawn = all_drawn && drawn;
    }
    if (!all_drawn) {
        console.remark(
            fmt::format("no chart was drawn, because gnuplot is missing. Install the package gnuplot-nox "
                        "(or gnuplot), and run 'gnuplot *.gp' in {}",
                        detail::name_of(folder)));
    }
    return names;
}

}  // namespace

void prepare_folder(const std::filesystem::path& folder) {
    const DeferredSignals deferred;
    try {
        std::filesystem::create_directories(folder);
        const std::filesystem::path probe = folder / ".limbwise-probe";
        detail::replace_file(probe, "");
        std::filesystem::remove(probe);
    } catch (const std::system_error& error) {
        throw std::system_error{error.code(), "cannot write to the directory " + detail::name_of(folder)};
    }
}

void publish(const Report& report, const std::filesystem::path& folder, Console& console) {
    const std::vector<std::string> files = write_files(report, folder, console);
    if (console.json) {
        return console.print(
            fmt::format("{{{},\n \"conclusions\": [{}],\n \"files\": [{}]}}\n", joined(report.tables, ",", as_json),
                        joined(report.conclusions, ",\n  ", json_string), joined(files, ", ", json_string)));
    }
    console.print(joined(report.tables, "", as_markdown) + joined(report.conclusions, "\n", std::identity{}) + '\n');
    console.remark(fmt::format("wrote to {}: {}", detail::name_of(folder), joined(files, ", ", std::identity{})));
}

}  // namespace limbwise::cli::studies

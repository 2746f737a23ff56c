// Charts, which gnuplot draws as SVG.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace limbwise::cli::studies {

struct Point {
    double x;
    double y;
};

using Points = std::vector<Point>;

enum class Stroke { dots, line, dashes, line_and_dots };

// Each series of a panel gets a colour and a symbol of its own.
struct Series {
    std::string label;
    Stroke stroke;
    Points points{};
};

enum class Scale { linear, logarithmic };

struct Axis {
    std::string label;  // with the unit
    Scale scale = Scale::linear;
    std::optional<double> least{};
    std::optional<double> most{};
};

// A labelled vertical line.
struct Mark {
    std::string label;
    double x;
};

struct Panel {
    std::string title;
    Axis x;
    Axis y;
    std::vector<Series> series{};
    std::vector<Mark> marks{};
    std::vector<double> levels{};  // horizontal lines
};

struct Chart {
    std::string name;           // of letters and hyphens
    std::vector<Panel> panels;  // from top to bottom
};

// The script includes the data, so `gnuplot NAME.gp` alone draws NAME.svg.
[[nodiscard]] std::string gnuplot_script(const Chart& chart);

// Runs the script NAME.gp in `folder`. If gnuplot is missing it returns false, and removes an outdated NAME.svg.
// Throws std::runtime_error if gnuplot fails.
[[nodiscard]] bool draw(const Chart& chart, const std::filesystem::path& folder);

}  // namespace limbwise::cli::studies

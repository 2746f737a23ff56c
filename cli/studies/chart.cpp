#include "studies/chart.hpp"

#include "studies/process.hpp"

#include "io/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace limbwise::cli::studies {
namespace {

constexpr std::size_t panel_height = 360;

// The background is opaque, for dark pages, and the legend has the right margin to itself.
constexpr const char* preamble = R"(# Draw with: gnuplot {0}.gp
if (!exists('svg')) svg = '{0}.svg'
set terminal svg size 920,{1} dynamic noenhanced font 'sans-serif,13' background rgb 'white'
set output svg
set border 3 linecolor rgb '#555555'
set tics nomirror out
set grid linetype 1 linecolor rgb '#e6e6e6'
set lmargin at screen 0.13
set rmargin at screen 0.69
set key at screen 0.7, graph 1 left top Left reverse samplen 2.5 spacing 1.3
set multiplot layout {2},1
)";

// Okabe and Ito's colours, which stay apart under colour blindness, each with one of gnuplot's symbols.
struct Style {
    std::string_view colour;
    int symbol;
};
constexpr auto styles = std::to_array<Style>(
    {{"#0072b2", 7}, {"#d55e00", 5}, {"#009e73", 9}, {"#cc79a7", 13}, {"#e69f00", 11}, {"#000000", 6}});

// In single quotes gnuplot substitutes nothing.
std::string literal(std::string_view text) {
    std::string quoted = "'";
    for (const char c : text) quoted.append(c == '\'' ? 2 : 1, c);
    return quoted + '\'';
}

std::string axis_commands(char name, const Axis& axis) {
    const auto end = [](std::optional<double> value) { return value ? fmt::format("{}", *value) : "*"; };
    return fmt::format("set {0}label {1}\n{2}set logscale {0}\nset {0}range [{3}:{4}]\nset format {0} '%.10g'\n", name,
                       literal(axis.label), axis.scale == Scale::linear ? "un" : "", end(axis.least), end(axis.most));
}

// A logarithmic axis gets two ticks in each decade, unless their labels would crowd each other.
std::string ticks(char name, const Axis& axis) {
    constexpr double crowded = 100'000;
    if (axis.scale == Scale::linear || axis.most >= crowded) return fmt::format("set {}tics autofreq\n", name);
    std::string places = "0.1, 0.3";
    for (int decade = 1; decade <= 1'000'000; decade *= 10) places += fmt::format(", {}, {}", decade, 3 * decade);
    return fmt::format("set {}tics ({})\n", name, places);
}

std::string style_of(Stroke stroke, const Style& style) {
    switch (stroke) {
        case Stroke::dots: return fmt::format("points pointtype {} pointsize 0.5", style.symbol);
        case Stroke::line: return "lines linewidth 1.8";
        case Stroke::dashes: return "lines linewidth 1.8 dashtype 2";
        case Stroke::line_and_dots: break;
    }
    return fmt::format("linespoints linewidth 1.5 pointtype {} pointsize 0.45", style.symbol);
}

std::string guide_commands(const Panel& panel) {
    std::string commands = "unset arrow\nunset label\n";
    for (const double y : panel.levels) {
        commands +=
            fmt::format("set arrow from graph 0, first {0} to graph 1, first {0} nohead linecolor rgb '#777777'\n", y);
    }
    // Labels stand left of their lines, each a step lower than its neighbour on the right, so that none is crossed.
    std::vector<Mark> marks = panel.marks;
    std::sort(marks.begin(), marks.end(), [](const Mark& a, const Mark& b) { return a.x > b.x; });
    double height = 0.96;
    for (const Mark& mark : marks) {
        commands += fmt::format(
            "set arrow from first {0}, graph 0 to first {0}, graph {1:.2f} nohead dashtype 3\n"
            "set label {2} at first {0}, graph {1:.2f} right offset -0.4,0 front\n",
            mark.x, height, literal(mark.label));
        height -= 0.08;
    }
    return commands;
}

std::string panel_commands(const Panel& panel) {
    std::string data;
    std::string plots;
    for (std::size_t i = 0; i < panel.series.size(); ++i) {
        const Series& series = panel.series[i];
        data += fmt::format("$series{} << END\n", i);
        for (const auto [x, y] : series.points) data += fmt::format("{:.7g} {:.7g}\n", x, y);
        data += "END\n";
        const Style& style = styles[i % styles.size()];
        plots += fmt::format("{}$series{} title {} with {} linecolor rgb '{}'", i == 0 ? "" : ", \\\n     ", i,
                             literal(series.label), style_of(series.stroke, style), style.colour);
    }
    return fmt::format("\nset title {} font ',15'\n{}{}{}{}{}plot {}\n", literal(panel.title),
                       axis_commands('x', panel.x),
                       ticks('x', panel.x) + (panel.y.most ? ticks('y', panel.y) : "set ytics autofreq\n"),
                       axis_commands('y', panel.y), guide_commands(panel), data, plots);
}

}  // namespace

std::string gnuplot_script(const Chart& chart) {
    const std::size_t panels = chart.panels.size();
    std::string script = fmt::format(preamble, chart.name, panels * panel_height + 60, panels);
    for (const Panel& panel : chart.panels) script += panel_commands(panel);
    return script + "unset multiplot\nunset output\nundefine svg\n";
}

// gnuplot is given no path, so nothing that the user typed can reach its interpreter.
bool draw(const Chart& chart, const std::filesystem::path& folder) {
    const std::string script = chart.name + ".gp";
    const std::string temporary = chart.name + ".draft";
    const std::filesystem::path picture = folder / (chart.name + ".svg");
    const std::optional<int> status = run_program({"gnuplot", "-d", "-e", "svg=" + literal(temporary), script}, folder);
    if (!status) {
        std::filesystem::remove(picture);
        return false;
    }
    if (*status != 0 || !std::filesystem::exists(folder / temporary)) {
        std::filesystem::remove(folder / temporary);
        throw std::runtime_error{
            fmt::format("gnuplot failed on {}; the data and scripts are kept", detail::name_of(folder / script))};
    }
    std::filesystem::rename(folder / temporary, picture);
    return true;
}

}  // namespace limbwise::cli::studies

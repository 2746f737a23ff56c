#include "studies/measuring.hpp"

#include <algorithm>
#include <cmath>

namespace limbwise::cli::studies {

std::vector<std::size_t> geometric_sizes(std::size_t first, std::size_t last, double ratio) {
    std::vector<std::size_t> sizes;
    for (std::size_t n = first; n <= last; n = std::max(n + 1, static_cast<std::size_t>(std::round(real(n) * ratio)))) {
        sizes.push_back(n);
    }
    return sizes;
}

std::optional<double> wins_from(std::span<const Point> ratios) {
    constexpr double margin = 0.01;
    std::optional<double> size;
    double gain = 0;
    double best_gain = 0;
    for (std::size_t i = ratios.size(); i-- > 0;) {
        gain -= std::log(ratios[i].y) + margin;
        if (gain <= best_gain || i + 1 == ratios.size()) continue;
        best_gain = gain;
        size = ratios[i].x;
    }
    return size;
}

double fitted_exponent(std::span<const Point> points) {
    double mean = 0;
    for (const Point& point : points) mean += std::log(point.x) / real(points.size());
    double covariance = 0;
    double variance = 0;
    for (const Point& point : points) {
        const double offset = std::log(point.x) - mean;
        covariance += offset * std::log(point.y);
        variance += offset * offset;
    }
    return covariance / variance;
}

}  // namespace limbwise::cli::studies

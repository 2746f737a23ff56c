// A user's program, built outside the checkout. It fails unless its results are right.
#include <limbwise/limbwise.hpp>

#include <array>
#include <cstdint>

int main() {
    using limbwise::BigInt;
    using limbwise::Matrix;

    const BigInt a = (BigInt{1} << 64) + 1;
    const bool integers = (a * a).to_string() == "340282366920938463500268095579187314689";

    const Matrix<std::int64_t> left{{1, 3}, {7, 5}};
    const Matrix<std::int64_t> right{{6, 7}, {3, 8}};
    const bool matrices = left * right == Matrix<std::int64_t>{{15, 31}, {57, 89}} &&
                          pow(Matrix<BigInt>{{1, 2}, {1, 0}}, 100)(0, 0) == BigInt{"845100400152152934331135470251"};

    const std::array<limbwise::Edge, 3> edges{{{0, 1}, {1, 2}, {2, 0}}};
    const bool graphs = count_triangles(limbwise::Graph::from_edges(edges)) == 1;

    // An exception of the library's own type must be recognised on this side of a shared library.
    try {
        static_cast<void>(limbwise::read_graph("no such file"));
    } catch (const limbwise::ReadError&) {
        return integers && matrices && graphs ? 0 : 1;
    }
    return 1;
}

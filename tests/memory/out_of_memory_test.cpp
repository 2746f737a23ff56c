// Fails each allocation of each operation in turn.
#include "memory/failing_new.hpp"
#include "support/big.hpp"

#include <limbwise/limbwise.hpp>

#include <functional>

namespace limbwise::test {
namespace {

using Words = Matrix<std::int64_t>;

// An operation works on a copy of this, and leaves its result in it.
struct State {
    BigInt a, b, c;
    Matrix<BigInt> x, y;
    Words v, w;

    bool operator==(const State&) const = default;
};

// After each failure nothing has changed or leaked, and the operation then gives what it gives undisturbed.
void check_failures(const char* name, const State& start, const std::function<void(State&)>& operation) {
    CAPTURE(name);
    State expected = start;
    operation(expected);

    std::size_t index = 0;
    for (bool failed = true; failed; ++index) {
        const std::ptrdiff_t live = live_allocations();
        const std::size_t failures = failed_allocations();
        bool as_promised = false;
        {
            State state = start;
            try {
                const FailingAllocation failure{index};
                operation(state);
                as_promised = state == expected;
            } catch (const std::bad_alloc&) {
                as_promised = state == start;
            }
        }
        failed = failed_allocations() != failures;
        const bool leaked = live_allocations() != live;
        if (!as_promised || leaked) FAIL("allocation " << index << (leaked ? " leaks" : " changes a value"));
    }
    CHECK(index > 1);
}

#define CHECK_FAILURES(...) check_failures(#__VA_ARGS__, start, [&]([[maybe_unused]] State& s) { __VA_ARGS__; })

struct OneThread {
    OneThread() { set_threads(1); }
    ~OneThread() { set_threads(0); }
};

BigInt of_limbs(Random& random, std::size_t limbs) {
    return random_bits(random, 64 * limbs) | 1 | BigInt{1} << (64 * limbs - 1);
}

Matrix<BigInt> of_bits(Random& random, std::size_t side, std::size_t bits) {
    Matrix<BigInt> matrix(side, side);
    std::generate_n(matrix.data(), side * side, [&] { return awkward_big(random, bits); });
    return matrix;
}

}  // namespace

TEST_CASE_METHOD(OneThread, "integer operations survive the failure of any allocation") {
    Random random{seed()};
    const auto [limbs, lowered] = GENERATE(table<std::size_t, bool>({{4, false}, {700, false}, {300, true}}));
    const detail::ScopedTuning tuning{lowered ? low_thresholds(random, "", 30) : detail::tuning()};
    const State start{of_limbs(random, 2 * limbs), of_limbs(random, limbs), -7};
    const std::string digits = start.a.to_string();
    const BigInt multiple = start.a * start.b;
    const BigInt next = start.a + 2;
    CAPTURE(limbs, lowered);

    CHECK_FAILURES(s.c = s.a);
    CHECK_FAILURES(s.b += s.a);
    CHECK_FAILURES(s.c -= s.a);
    CHECK_FAILURES(s.a *= s.b);
    CHECK_FAILURES(s.a *= s.a);
    CHECK_FAILURES(s.a <<= 1000);
    CHECK_FAILURES(s.c = s.a >> 3);
    CHECK_FAILURES(s.c &= s.a);
    CHECK_FAILURES(s.b |= s.a);
    CHECK_FAILURES(s.b ^= s.a);
    CHECK_FAILURES(s.b.set_bit(1'000'000));
    CHECK_FAILURES(add_product(s.c, s.a, s.b));
    CHECK_FAILURES(add_product(s.a, s.a, s.b));
    CHECK_FAILURES(s.c = s.a / s.b);
    CHECK_FAILURES(s.c = s.a % s.b);
    CHECK_FAILURES(s.c = div_rem_floor(-s.a, s.b).remainder);
    CHECK_FAILURES(s.c = pow(s.b, 5));
    CHECK_FAILURES(s.c = BigInt{digits});
    CHECK_FAILURES(s.c = s.a.to_string(7).size());
    CHECK_FAILURES(s.c = BigInt::from_bytes(s.a.to_bytes(std::endian::big), std::endian::little));
    if (limbs > 4) {
        CHECK_FAILURES(s.a /= s.b);
        CHECK_FAILURES(s.a %= s.b);
        CHECK_FAILURES(div_rem_into(s.a, s.b, s.a, s.b));
        CHECK_FAILURES(s.c = gcd(s.a, s.b));
        CHECK_FAILURES(s.c = jacobi(s.a, s.b));
    }
    using enum MulAlgorithm;
    for (const MulAlgorithm algorithm : {schoolbook, four_products, karatsuba, toom3, ntt}) {
        CHECK_FAILURES(s.c = multiply(s.a, s.b, {algorithm}));
    }

    CHECK_FAILURES(s.c = lcm(s.a, s.b));
    CHECK_FAILURES(s.c = extended_gcd(s.a, s.b).x);
    CHECK_FAILURES(s.c = inverse_mod(next, s.a));
    CHECK_FAILURES(s.c = pow_mod(s.a, 11, s.b));
    CHECK_FAILURES(s.c = pow_mod(s.a, 11, s.b << 200));
    CHECK_FAILURES(s.c = div_exact(multiple, s.b));
    CHECK_FAILURES(s.c = isqrt(s.a));
    CHECK_FAILURES(s.c = iroot(s.a, 3));
    CHECK_FAILURES(s.c = factorial(limbs + 100));
    CHECK_FAILURES(s.c = binomial(limbs + 400, 200));
    CHECK_FAILURES(s.c = fibonacci(100 * limbs));
    if (limbs == 4) CHECK_FAILURES(s.c = next_prime(pow(BigInt{2}, 521) - 4));
}

TEST_CASE_METHOD(OneThread, "matrix operations survive the failure of any allocation") {
    Random random{seed()};
    const auto [side, bits] = GENERATE(table<std::size_t, std::size_t>({{5, 200}, {9, 70}, {3, 20'000}}));
    State start;
    start.x = of_bits(random, side, bits);
    start.y = of_bits(random, side, bits);
    start.v = Words(of_bits(random, 70, 20));
    start.w = Words(of_bits(random, 6, 63));
    CAPTURE(side, bits);

    CHECK_FAILURES(s.x += s.y);
    CHECK_FAILURES(s.x *= s.y);
    CHECK_FAILURES(s.x = transpose(s.y));
    CHECK_FAILURES(s.x = pow(s.y, 3));
    CHECK_FAILURES(s.x = s.y * s.y(0, 0));
    CHECK_FAILURES(s.x = multiply_wide(s.w, s.w));
    CHECK_FAILURES(multiply_into(s.x, s.x, s.y));
    using enum MatrixAlgorithm;
    for (const MatrixAlgorithm algorithm : {naive, classical, eight_products, strassen, winograd}) {
        CHECK_FAILURES(s.x = multiply(s.x, s.y, {algorithm}));
        CHECK_FAILURES(multiply_into(s.v, s.v, s.v, {algorithm}));
    }
}

TEST_CASE_METHOD(OneThread, "graphs and readers survive the failure of any allocation") {
    const State start;
    const std::vector<Edge> edges{{10, 20}, {20, 1'000'000'000}, {10, 1'000'000'000}};
    const Graph graph = Graph::random(70, 0.2, seed());
    CHECK_FAILURES(s.c = Graph::from_edges(edges).edge_count());
    CHECK_FAILURES(s.c = Graph::random(50, 0.5, 1).edge_count());
    CHECK_FAILURES(s.v = graph.adjacency());
    using enum TriangleMethod;
    for (const TriangleMethod method : {strassen, bitset, sparse}) {
        CHECK_FAILURES(s.c = count_triangles(graph, method));
        CHECK_FAILURES(s.c = triangles_per_vertex(graph, method).front());
    }
    for (const char* text :
         {"a,b\n1,2\n3,1e50\n", "[[1, 2], [3, 4]]", "%%MatrixMarket matrix array integer general\n1 1\n7\n"}) {
        CHECK_FAILURES(std::istringstream in{text}; s.x = read_matrix<BigInt>(in));
    }
    CHECK_FAILURES(std::istringstream in{"ann bob\nbob cy\ncy ann\n"}; s.c = read_graph(in).edge_count());
}

}  // namespace limbwise::test

// For ThreadSanitizer: several threads use the library for the first time at once, share their operands, and go on
// while the tuning and the number of threads change. It has no test framework, whose start would be the first use.
#include "kernels/tuning.hpp"
#include "runtime/threads.hpp"

#include <limbwise/limbwise.hpp>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <fstream>
#include <future>
#include <iostream>
#include <latch>
#include <random>
#include <sstream>

using namespace limbwise;

namespace {

// All of them can be made without the kernels, the tuning table or any other shared state.
struct Operands {
    std::mt19937_64 random{1};
    BigInt a = number(260);
    BigInt b = number(120);
    Matrix<BigInt> small = matrix(12, 3);
    Matrix<BigInt> large = matrix(3, 150);
    Matrix<std::int64_t> words = Matrix<std::int64_t>(40, 40);
    Graph graph = Graph::from_edges(edges());

    Operands() {
        std::generate_n(words.data(), words.rows() * words.cols(), [&] { return random() >> 35; });
    }
    BigInt number(std::size_t size) {
        std::vector<Limb> limbs(size);
        for (Limb& limb : limbs) limb = random() | 1;
        return BigInt::from_limbs(limbs);
    }
    Matrix<BigInt> matrix(std::size_t side, std::size_t size) {
        Matrix<BigInt> result(side, side);
        std::generate_n(result.data(), side * side, [&] { return number(size); });
        return result;
    }
    std::vector<Edge> edges() {
        std::vector<Edge> result(900);
        for (Edge& edge : result) edge = {random() % 90, random() % 90};
        return result;
    }
};

// The results of some work in each part of the library, beginning with part `first`.
std::vector<std::string> results_of(const Operands& shared, std::size_t first) {
    const auto run = [](std::size_t part, std::ostream& out, const Operands& x) {
        using enum MatrixAlgorithm;
        switch (part) {
            case 0: out << x.a * x.b << multiply(x.a, x.a, {MulAlgorithm::ntt}) << x.a / x.b; break;
            case 1: out << BigInt{x.a.to_string(7), 7} << extended_gcd(x.a, x.b).x << isqrt(x.a); break;
            case 2: out << pow_mod(x.a, 65537, x.b) << next_prime(x.small(0, 0)) << factorial(900); break;
            case 3: out << x.words * x.words << multiply(x.words, x.words, {winograd}); break;
            case 4: out << multiply(x.small, x.small, {multimodular}) << multiply(x.small, x.small, {strassen}); break;
            case 5: out << x.large * x.large << multiply(x.large, x.large, {multimodular}); break;
            case 6:
                for (const auto method : {TriangleMethod::strassen, TriangleMethod::bitset, TriangleMethod::sparse}) {
                    out << count_triangles(x.graph, method) << triangles_per_vertex(x.graph, method).back();
                }
                break;
            default:
                std::stringstream file;
                write_matrix(file, x.small);
                out << read_matrix<BigInt>(file) << kernel_set();
        }
    };
    std::vector<std::string> results(8);
    for (std::size_t i = 0; i < results.size(); ++i) {
        const std::size_t part = (first + i) % results.size();
        std::ostringstream out;
        run(part, out, shared);
        results[part] = out.str();
    }
    return results;
}

// With thresholds so low that short operands reach every algorithm, and are shared among threads.
void load_low_tuning(std::mt19937_64& random) {
    {
        std::ofstream file{TUNING_FILE};
        file << "format = 1\nkernels = " << kernel_set() << '\n';
        const detail::Tuning rows{};
        detail::for_each_setting(rows, [&](const auto& setting, std::size_t) {
            file << setting.name << " = " << setting.values.least + random() % 30 << '\n';
        });
        file << "end\n";
    }
    load_tuning(TUNING_FILE);
}

// Whether a loop's second task can run while its first waits for it.
bool loops_are_parallel() {
    std::promise<void> second;
    std::future_status status{};
    set_threads(2);
    detail::parallel_for(2, [&, ready = second.get_future()](std::size_t task) {
        if (task == 1) return second.set_value();
        status = ready.wait_for(std::chrono::seconds{30});
    });
    return status == std::future_status::ready;
}

bool threads_agree() {
    constexpr std::size_t users = 4;
    const Operands shared;
    std::mt19937_64 random{2};

    std::vector<std::vector<std::string>> results;
    for (const bool changing : {false, true}) {
        std::latch start{users};
        std::vector<std::future<std::vector<std::string>>> running;
        for (std::size_t user = 0; user < users; ++user) {
            running.push_back(std::async(std::launch::async, [&, user] {
                start.arrive_and_wait();
                return tbb::task_arena{3}.execute([&] { return results_of(shared, 2 * user); });
            }));
        }
        for (auto& user : running) {
            while (changing && user.wait_for(std::chrono::microseconds{200}) != std::future_status::ready) {
                load_low_tuning(random);
                set_threads(1 + random() % 3);
            }
            results.push_back(user.get());
        }
    }
    set_threads(1);
    return std::ranges::count(results, results_of(shared, 0)) == 2 * users;
}

}  // namespace

// With --parallel it checks only that loops get a second thread in this build, without which there is nothing to race.
// That takes a process of its own: on a busy machine, workers can linger in abandoned arenas for many seconds.
int main(int argc, char** argv) {
    const tbb::global_control workers{tbb::global_control::max_allowed_parallelism, 4};
    if (argc == 2 && std::string_view{argv[1]} == "--parallel") {
        const bool parallel = tbb::task_arena{2}.execute(loops_are_parallel);
        std::cout << "loops are " << (parallel ? "parallel" : "SERIAL") << '\n';
        return parallel ? 0 : 1;
    }
    const bool agree = threads_agree();
    std::cout << "the threads " << (agree ? "agree" : "DISAGREE") << '\n';
    return agree ? 0 : 1;
}

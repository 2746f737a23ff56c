// Runs a fuzz target without libFuzzer, for a few seconds, on random bytes with runs of 0x00 and 0xff.
#include <chrono>
#include <cstdint>
#include <iostream>
#include <random>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main() {
    const auto end = std::chrono::steady_clock::now() + std::chrono::seconds{3};
    std::mt19937_64 random;
    int runs = 0;
    for (; runs < 200 || std::chrono::steady_clock::now() < end; ++runs) {
        std::vector<std::uint8_t> input;
        for (auto pieces = random() % (8U << runs % 7); pieces != 0; --pieces) {
            const bool is_run = random() % 8 == 0;
            const auto length = is_run ? random() % 40 : 1;
            input.insert(input.end(), length, static_cast<std::uint8_t>(is_run ? random() % 2 * 0xff : random()));
        }
        LLVMFuzzerTestOneInput(input.data(), input.size());
    }
    std::cout << runs << " inputs\n";
}

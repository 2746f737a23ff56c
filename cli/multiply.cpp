#include "commands.hpp"
#include "matrix_algorithms.hpp"
#include "output.hpp"

#include <fmt/format.h>

namespace limbwise::cli {
namespace {

class Multiply final : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {"multiply",
                "Multiply two matrices, or two integers",
                {"a.csv b.csv -o product.csv", "7768 9276", "a.mtx b.npy --algorithm strassen --cutoff 64"}};
    }

    void declare(Parameters& parameters) override {
        parameters.operand("A", a_, "A file, - for standard input, or an integer");
        parameters.operand("B", b_, "The same");
        output_.declare(parameters);
        parameters.choice("--algorithm", options_.algorithm, matrix_algorithms(), "How to multiply");
        parameters.count("--cutoff", options_.cutoff, "Stop recursing at a side this short; 0: tuned");
        parameters.flag("--diagonal", diagonal_, "Give only the product's diagonal, one entry a line");
        input_.declare(parameters);
    }

    void run(Console& console) override {
        output_.check();
        ExactMatrix a = input_.matrix(a_, console);
        ExactMatrix b = b_ == a_ ? a : input_.matrix(b_, console);  // standard input can be read only once
        console.stage("multiplying");
        ExactMatrix product = exact_product(a, b, console);
        output_.write(product, console);
    }

private:
    ExactMatrix exact_product(ExactMatrix& a, ExactMatrix& b, Console& console) const {
        if (std::holds_alternative<WordMatrix>(a) && std::holds_alternative<WordMatrix>(b)) {
            try {
                return product_of(std::get<WordMatrix>(a), std::get<WordMatrix>(b), console);
            } catch (const std::overflow_error&) {
                console.explain("the product does not fit 64 bits; moving to BigInt");
            }
        }
        return product_of(to_big_entries(a), to_big_entries(b), console);
    }

    template <class T>
    Matrix<T> product_of(const Matrix<T>& a, const Matrix<T>& b, Console& console) const {
        const Stopwatch watch;
        // An algorithm asked for by name really runs, even if most of its result is dropped.
        const bool by_rows = diagonal_ && options_.algorithm == MatrixAlgorithm::automatic && a.cols() == b.rows();
        Matrix<T> result = by_rows ? diagonal_of_product(a, b) : multiply(a, b, options_);
        if (diagonal_ && !by_rows) result = diagonal_of(result);
        if (const double seconds = watch.seconds(); console.verbose) {
            const std::string algorithm =
                by_rows ? "one dot product for each entry of the diagonal" : describe(plan_product(a, b, options_));
            console.explain(fmt::format("{}x{} times {}x{}: {}, {:.6f} s", a.rows(), a.cols(), b.rows(), b.cols(),
                                        algorithm, seconds));
        }
        return result;
    }

    template <class T>
    static Matrix<T> diagonal_of_product(const Matrix<T>& a, const Matrix<T>& b) {
        Matrix<T> diagonal(std::min(a.rows(), b.cols()), 1);
        for (std::size_t i = 0; i < diagonal.rows(); ++i) {
            diagonal(i, 0) = multiply(a.block(i, 0, 1, a.cols()), b.block(0, i, b.rows(), 1))(0, 0);
        }
        return diagonal;
    }

    template <class T>
    static Matrix<T> diagonal_of(const Matrix<T>& matrix) {
        Matrix<T> diagonal(std::min(matrix.rows(), matrix.cols()), 1);
        for (std::size_t i = 0; i < diagonal.rows(); ++i) diagonal(i, 0) = matrix(i, i);
        return diagonal;
    }

    std::string a_;
    std::string b_;
    MatrixOptions options_;
    bool diagonal_ = false;
    Input input_;
    Output output_;
};

}  // namespace

std::unique_ptr<Command> multiply_command() { return std::make_unique<Multiply>(); }

}  // namespace limbwise::cli

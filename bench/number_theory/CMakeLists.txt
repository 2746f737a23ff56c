limbwise_add_benchmarks(number_theory)
target_include_directories(bench-number_theory PRIVATE ${PROJECT_SOURCE_DIR}/examples)

find_path(FLINT_INCLUDE_DIR flint/fmpz_mat.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)

limbwise_add_benchmarks(big_matrix)
target_include_directories(bench-big_matrix SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
target_link_libraries(bench-big_matrix PRIVATE ${FLINT_LIBRARY})

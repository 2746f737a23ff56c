# GMP, as the reference for tests and fuzzers and the peer for benchmarks.
if(NOT TARGET gmp_reference)
    find_path(GMP_INCLUDE_DIR gmpxx.h REQUIRED)
    find_library(GMP_LIBRARY gmp REQUIRED)
    find_library(GMPXX_LIBRARY gmpxx REQUIRED)
    add_library(gmp_reference INTERFACE)
    target_include_directories(gmp_reference SYSTEM INTERFACE ${GMP_INCLUDE_DIR})
    target_link_libraries(gmp_reference INTERFACE ${GMPXX_LIBRARY} ${GMP_LIBRARY})
endif()

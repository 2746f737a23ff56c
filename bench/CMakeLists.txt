find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Gmp.cmake)

add_library(bench_support STATIC support/comparison.cpp)
target_include_directories(bench_support PUBLIC .)
target_link_libraries(bench_support PUBLIC limbwise_internals benchmark::benchmark fmt::fmt gmp_reference
    PRIVATE CLI11::CLI11)
limbwise_basic_warnings(bench_support)

add_custom_target(benchmarks)

# One program, bench-NAME, from the sources of the calling folder.
function(limbwise_add_benchmarks name)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(bench-${name} ${sources})
    target_link_libraries(bench-${name} PRIVATE bench_support)
    add_dependencies(benchmarks bench-${name})
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/CMakeLists.txt$" "")
foreach(folder IN LISTS folders)
    add_subdirectory(${folder})
endforeach()

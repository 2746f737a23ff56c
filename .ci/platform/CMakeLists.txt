# Checks that need nothing but GMP, for platforms that lack the test frameworks: every fuzz target on random inputs, a
# user's program, std::format and the tool.
cmake_minimum_required(VERSION 3.21)
project(platform_checks LANGUAGES CXX)
enable_testing()

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(CMAKE_CXX_EXTENSIONS OFF)
set(LIMBWISE_TOOL ON)
add_subdirectory(${root} limbwise)
include(${root}/cmake/Gmp.cmake)

add_library(random_inputs OBJECT random_inputs.cpp)
file(GLOB fuzz_targets ${root}/fuzz/*.cpp)
foreach(source IN LISTS fuzz_targets)
    cmake_path(GET source STEM name)
    add_executable(fuzz-${name} ${source})
    target_link_libraries(fuzz-${name} PRIVATE random_inputs limbwise_internals gmp_reference)
    foreach(set portable avx512)
        add_test(NAME fuzz-${name}/up-to-${set} COMMAND fuzz-${name})
        set_tests_properties(fuzz-${name}/up-to-${set} PROPERTIES ENVIRONMENT LIMBWISE_KERNELS=${set})
    endforeach()
endforeach()
target_link_libraries(fuzz-recurrence PRIVATE limbwise_tool)

add_executable(consumer ../consumer/main.cpp)
target_link_libraries(consumer PRIVATE limbwise::limbwise)
add_test(NAME consumer COMMAND consumer)

add_executable(format format.cpp)
target_link_libraries(format PRIVATE limbwise::limbwise)
add_test(NAME format COMMAND format)
set_tests_properties(format PROPERTIES SKIP_RETURN_CODE 77)

file(WRITE ${PROJECT_BINARY_DIR}/step.csv "1,2\n1,0\n")
add_test(NAME tool COMMAND limbwise-cli power step.csv 100)
set_tests_properties(tool PROPERTIES PASS_REGULAR_EXPRESSION "^845100400152152934331135470251,")

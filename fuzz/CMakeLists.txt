# Each NAME.cpp is one libFuzzer program, fuzz-NAME.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "LIMBWISE_FUZZERS needs Clang: use the preset 'sanitize'")
endif()
include(${PROJECT_SOURCE_DIR}/cmake/Gmp.cmake)

target_compile_options(limbwise PRIVATE -fsanitize=fuzzer-no-link)
target_link_options(limbwise INTERFACE -fsanitize=fuzzer-no-link)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(fuzz-${name} ${source})
    target_link_libraries(fuzz-${name} PRIVATE limbwise_internals gmp_reference)
    target_compile_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
    limbwise_strict_warnings(fuzz-${name})
endforeach()

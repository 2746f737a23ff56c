find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Boost REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Gmp.cmake)

set(LIMBWISE_DATA_DIR ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH "Public data that some tests read")

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC limbwise_internals Catch2::Catch2 rapidcheck Boost::headers gmp_reference)
target_compile_definitions(test_support PUBLIC
    LIMBWISE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LIMBWISE_DATA_DIR="${LIMBWISE_DATA_DIR}")
# The time goes into the library and its references; optimising the tests further only slows the build.
target_compile_options(test_support PUBLIC $<IF:$<CONFIG:Sanitize>,-O0,-Og>)
limbwise_basic_warnings(test_support)
target_precompile_headers(test_support PRIVATE support/framework.hpp)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
    COMPILE_OPTIONS $<$<CONFIG:Sanitize>:-fno-sanitize=all>)

# One program, test-NAME, from the sources of the calling folder. With EACH_KERNEL_SET it runs once under each set, and
# is reported as skipped for a set that the CPU lacks.
function(limbwise_add_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "EACH_KERNEL_SET" "" "")
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(test-${name} ${sources})
    target_link_libraries(test-${name} PRIVATE test_support)
    target_precompile_headers(test-${name} REUSE_FROM test_support)
    if(NOT arg_EACH_KERNEL_SET)
        add_test(NAME ${name} COMMAND test-${name})
        return()
    endif()
    foreach(set portable avx2 avx512)
        add_test(NAME ${name}/${set} COMMAND test-${name})
        set_tests_properties(${name}/${set} PROPERTIES ENVIRONMENT LIMBWISE_KERNELS=${set} SKIP_RETURN_CODE 77)
    endforeach()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/CMakeLists.txt$" "")
foreach(folder IN LISTS folders)
    add_subdirectory(${folder})
endforeach()

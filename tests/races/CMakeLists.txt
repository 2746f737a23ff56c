# Without oneTBB there are no parallel loops to wrap.
find_package(TBB QUIET)
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR NOT TBB_FOUND)
    return()
endif()

find_package(Threads REQUIRED)
set(run_in_parallel _ZN8limbwise6detail15run_in_parallelEmPFvPKvmES2_)
add_executable(test-races races.cpp)
target_link_libraries(test-races PRIVATE limbwise_internals Threads::Threads)
target_compile_options(test-races PRIVATE -O0)
target_compile_definitions(test-races PRIVATE
    WRAPPER="__wrap_${run_in_parallel}" TUNING_FILE="${CMAKE_CURRENT_BINARY_DIR}/tuning.txt")
target_link_options(test-races PRIVATE LINKER:--wrap=${run_in_parallel})
limbwise_basic_warnings(test-races)
add_test(NAME races COMMAND test-races)

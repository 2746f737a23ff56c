limbwise_add_tests(memory EACH_KERNEL_SET)

find_package(ZLIB QUIET)
target_compile_definitions(test-memory PRIVATE LIMBWISE_HAS_ZLIB=$<BOOL:${ZLIB_FOUND}>)

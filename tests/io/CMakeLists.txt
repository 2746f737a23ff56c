limbwise_add_tests(io)

find_package(ZLIB QUIET)
target_compile_definitions(test-io PRIVATE LIMBWISE_HAS_ZLIB=$<BOOL:${ZLIB_FOUND}>)

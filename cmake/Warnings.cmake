# For the library, the tool, the examples and the fuzzers.
function(limbwise_strict_warnings target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wnon-virtual-dtor
        -Wimplicit-fallthrough -Wundef $<$<BOOL:${LIMBWISE_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# For a target and all that link to it: the tests and benchmarks, which alias operands on purpose, leave options at
# their defaults and inline other libraries' code.
function(limbwise_basic_warnings target)
    target_compile_options(${target} PUBLIC -Wall -Wextra -Wno-missing-field-initializers
        "$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-array-bounds;-Wno-restrict>"
        "$<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-self-assign-overloaded;-Wno-self-move>"
        $<$<BOOL:${LIMBWISE_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

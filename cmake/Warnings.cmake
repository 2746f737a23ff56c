function(limbwise_strict_warnings target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast -Wnon-virtual-dtor
        -Wimplicit-fallthrough -Wundef $<$<BOOL:${LIMBWISE_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

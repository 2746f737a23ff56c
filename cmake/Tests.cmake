# How test programs become ctest's tests. A program that could not check everything says why in lines that start with
# "SKIPPED: " and exits with 77, which ctest reports as Skipped.

# Stands for tests that this build cannot have.
function(limbwise_add_skipped_test name reason)
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "SKIPPED: ${reason}")
    set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")
endfunction()

# One test, of the cases that match Catch2's `filter`. One in a GROUP runs only under `ctest -C GROUP -L GROUP`.
function(limbwise_add_run name program filter)
    cmake_parse_arguments(PARSE_ARGV 3 arg "" "KERNELS;GROUP" "")
    if(arg_GROUP)
        add_test(NAME ${name} COMMAND ${program} ${filter} CONFIGURATIONS ${arg_GROUP})
        set_tests_properties(${name} PROPERTIES LABELS ${arg_GROUP})
    else()
        add_test(NAME ${name} COMMAND ${program} ${filter})
    endif()
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
    if(arg_KERNELS)
        set_tests_properties(${name} PROPERTIES ENVIRONMENT LIMBWISE_KERNELS=${arg_KERNELS})
    endif()
endfunction()

# The tests of one program under one kernel set. The cases of each of the `tags` make a test of their own, so that the
# rest can pass where those are skipped. Further arguments are those of limbwise_add_run().
function(limbwise_add_runs name program tags)
    set(rest "~[.]")
    foreach(tag IN LISTS tags)
        if(tag STREQUAL "huge")
            limbwise_add_run(${name}/huge ${program} "[huge]" GROUP huge ${ARGN})
        else()
            limbwise_add_run(${name}/${tag} ${program} "[${tag}]" ${ARGN})
            string(APPEND rest "~[${tag}]")
        endif()
    endforeach()
    limbwise_add_run(${name} ${program} "${rest}" ${ARGN})
endfunction()

# One program, test-NAME, from the sources of the calling folder. With EACH_KERNEL_SET it runs once under each set, and
# is reported as skipped for a set that the CPU lacks; emulated-NAME is the same program with emulated avx512 kernels.
function(limbwise_add_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "EACH_KERNEL_SET" "" "")
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(test-${name} ${sources})
    target_link_libraries(test-${name} PRIVATE test_support)
    if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
        target_precompile_headers(test-${name} REUSE_FROM test_support)
    endif()

    set(tags "")
    foreach(source IN LISTS sources)
        file(READ ${source} text)
        string(REGEX MATCHALL "\\[(\\.huge|needs-[a-z-]+)\\]" found "${text}")
        list(APPEND tags ${found})
    endforeach()
    list(TRANSFORM tags REPLACE "[][.]" "")
    list(REMOVE_DUPLICATES tags)

    if(NOT arg_EACH_KERNEL_SET)
        limbwise_add_runs(${name} test-${name} "${tags}")
        return()
    endif()
    foreach(set IN LISTS LIMBWISE_KERNEL_SETS)
        limbwise_add_runs(${name}/${set} test-${name} "${tags}" KERNELS ${set})
    endforeach()

    if(TARGET emulated_avx512)
        add_executable(emulated-${name} EXCLUDE_FROM_ALL $<TARGET_OBJECTS:test-${name}>)
        target_link_libraries(emulated-${name} PRIVATE emulated_avx512 $<TARGET_PROPERTY:test-${name},LINK_LIBRARIES>)
        add_dependencies(emulated-tests emulated-${name})
        # Emulated, the huge cases would take several times as long as all the others.
        list(REMOVE_ITEM tags huge)
        limbwise_add_runs(${name}/emulated-avx512 emulated-${name} "${tags}" KERNELS avx512 GROUP emulated)
    endif()
endfunction()

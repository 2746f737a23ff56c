# The kernel sets are the folders of lib/kernels that have a set.cpp. Every other source in such a folder states the CPU
# features that it needs, as in `.needs = Features{"avx2 fma"}`, and is compiled for just those.
file(GLOB LIMBWISE_KERNEL_SETS CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/lib/kernels
    ${PROJECT_SOURCE_DIR}/lib/kernels/*/set.cpp)
list(TRANSFORM LIMBWISE_KERNEL_SETS REPLACE "/set.cpp$" "")

# ThreadSanitizer cannot see into assembly and masked stores, so its build has only the portable kernels.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND NOT CMAKE_BUILD_TYPE STREQUAL "Races")
    set(LIMBWISE_X86_KERNELS 1)
else()
    set(LIMBWISE_X86_KERNELS 0)
endif()

# Sets `out` to the compiler's options for the features that follow, or to nothing if the target cannot have them all.
function(limbwise_feature_options out)
    set(${out} "" PARENT_SCOPE)
    if(NOT LIMBWISE_X86_KERNELS)
        return()
    endif()
    # Every feature is one of x86-64's so far, and is spelled as its option is.
    list(TRANSFORM ARGN PREPEND -m OUTPUT_VARIABLE options)
    # Always optimised, so that no inline function that such a file shares with others is left out of line, where the
    # linker might pick that copy for all.
    list(PREPEND options -O3)
    if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # There GCC spills vectors with aligned moves to a stack that it aligns to only 16 bytes.
        list(APPEND options -Wa,-muse-unaligned-vector-move)
    endif()
    if(CMAKE_BUILD_TYPE STREQUAL "Sanitize" AND "avx512f" IN_LIST ARGN AND EXISTS /proc/cpuinfo)
        # Instrumenting these kernels is slow, and wasted where they cannot run.
        file(STRINGS /proc/cpuinfo host_has_them REGEX avx512f)
        if(NOT host_has_them)
            list(APPEND options -fno-sanitize=all)
        endif()
    endif()
    set(${out} ${options} PARENT_SCOPE)
endfunction()

# Gives each kernel source in the list named `list_name` its options, and removes those for another architecture.
function(limbwise_configure_kernels list_name)
    foreach(set IN LISTS LIMBWISE_KERNEL_SETS)
        file(GLOB set_sources ${PROJECT_SOURCE_DIR}/lib/kernels/${set}/*.cpp)
        foreach(source IN LISTS set_sources)
            set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
            file(READ ${source} text)
            if(source MATCHES "/set.cpp$" OR text MATCHES "\\.needs =[ \r\n]+Features{}")
                continue()
            elseif(NOT text MATCHES "\\.needs =[ \r\n]+Features{\"([a-z0-9 ]+)\"}")
                message(FATAL_ERROR "${source} must state its CPU features in one literal: .needs = Features{\"...\"}")
            endif()
            separate_arguments(features UNIX_COMMAND ${CMAKE_MATCH_1})
            limbwise_feature_options(options ${features})
            if(NOT options)
                list(REMOVE_ITEM ${list_name} ${source})
                continue()
            endif()
            # UBSan is slow to compile into unrolled micro-kernels, and checks the same templates in the portable set.
            if(source MATCHES "/(matrix|residues)[^/]*$")
                list(APPEND options $<$<CONFIG:Sanitize>:-fno-sanitize=undefined>)
            endif()
            set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${options}" SKIP_PRECOMPILE_HEADERS ON)
        endforeach()
    endforeach()
    set(${list_name} ${${list_name}} PARENT_SCOPE)
endfunction()

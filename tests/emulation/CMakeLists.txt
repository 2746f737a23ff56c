# The avx512 kernels once more, for a CPU that has only AVX2. A program that links these objects takes them in place of
# the archive's members that define the same functions. Nothing here is built unless `emulated-tests` is asked for.
find_path(SIMDE_INCLUDE_DIR simde/x86/avx512.h)
find_program(LIMBWISE_PYTHON python3 HINTS /usr/bin)
limbwise_feature_options(avx2_flags avx2 fma bmi bmi2 adx)
if(NOT avx2_flags OR NOT SIMDE_INCLUDE_DIR OR NOT LIMBWISE_PYTHON)
    return()
endif()

set(lib ${PROJECT_SOURCE_DIR}/lib)
file(GLOB originals CONFIGURE_DEPENDS RELATIVE ${lib} ${lib}/kernels/avx512/*.[ch]pp)
set(translations "")
foreach(file IN LISTS originals)
    add_custom_command(OUTPUT ${file} DEPENDS ${lib}/${file} translate.py intrinsics.hpp VERBATIM
        COMMAND ${LIMBWISE_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/translate.py ${lib}/${file} ${file})
    list(APPEND translations ${CMAKE_CURRENT_BINARY_DIR}/${file})
endforeach()

add_library(emulated_avx512 OBJECT EXCLUDE_FROM_ALL ${translations} intrinsics.cpp cpu.cpp ${lib}/runtime/cpu.cpp)
target_include_directories(emulated_avx512 PRIVATE ${CMAKE_CURRENT_BINARY_DIR} ..)
target_include_directories(emulated_avx512 SYSTEM PRIVATE ${SIMDE_INCLUDE_DIR})
target_link_libraries(emulated_avx512 PRIVATE limbwise_internals)
target_compile_definitions(emulated_avx512 PRIVATE LIMBWISE_X86_KERNELS=1)
target_compile_options(emulated_avx512 PRIVATE -ffp-contract=off -Wno-psabi -Wno-ignored-attributes)

# More optimisation of the unrolled tiles would take longer than it saves.
set_source_files_properties(${translations} PROPERTIES COMPILE_OPTIONS "${avx2_flags};-O1")
set_source_files_properties(intrinsics.cpp PROPERTIES COMPILE_OPTIONS "${avx2_flags}")
set_source_files_properties(${lib}/runtime/cpu.cpp PROPERTIES COMPILE_DEFINITIONS cpu_features=hardware_features)

add_custom_target(emulated-tests)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
limbwise_configure_kernels(sources)

# The operators reach their thread's cache of blocks through a TLS descriptor, which keeps the registers that a call to
# __tls_get_addr would not. Before 2.40, glibc may lose the vector registers there, so these files use none. That also
# keeps the compiler from loading as one vector what was stored limb by limb.
if(LIMBWISE_X86_KERNELS AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND NOT CMAKE_BUILD_TYPE STREQUAL "Sanitize")
    # Clang 19 knows both flags, but cannot compile the standard headers under the second.
    include(CheckCXXSourceCompiles)
    set(CMAKE_REQUIRED_QUIET ON)
    set(CMAKE_REQUIRED_FLAGS "-std=c++20 -mtls-dialect=gnu2 -mgeneral-regs-only")
    set(CMAKE_REQUIRED_INCLUDES ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
    check_cxx_source_compiles("#include <integer/operators/routes.hpp>\nint main() {}" LIMBWISE_HAS_TLS_DESCRIPTORS)
    file(GLOB operator_sources CONFIGURE_DEPENDS integer/operators/*.cpp)
    set(operator_flags -fno-tree-vectorize -fno-tree-slp-vectorize)
    if(LIMBWISE_HAS_TLS_DESCRIPTORS)
        set(operator_flags -mtls-dialect=gnu2 -mgeneral-regs-only)
    endif()
    unset(LIMBWISE_HAS_TLS_DESCRIPTORS CACHE)
    unset(CMAKE_REQUIRED_FLAGS)
    unset(CMAKE_REQUIRED_INCLUDES)
    set_source_files_properties(${operator_sources} PROPERTIES COMPILE_OPTIONS "${operator_flags}" SKIP_PRECOMPILE_HEADERS ON)
endif()

add_library(limbwise ${sources})
add_library(limbwise::limbwise ALIAS limbwise)
target_compile_features(limbwise PUBLIC cxx_std_20)
target_include_directories(limbwise PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE .)
target_compile_definitions(limbwise PRIVATE LIMBWISE_X86_KERNELS=${LIMBWISE_X86_KERNELS})
# The floating-point kernels are exact only if each operation rounds as written.
target_compile_options(limbwise PRIVATE -ffp-contract=off -fno-fast-math)
limbwise_strict_warnings(limbwise)
limbwise_precompile_headers(limbwise)

# A unity build joins the sources of each folder, so their private names must not clash. It is several times as fast to
# compile, which the sanitizers' builds need. CMake leaves out the sources that have flags of their own.
foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
# The tests with emulated kernels replace this object.
set_source_files_properties(runtime/cpu.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(limbwise PROPERTIES UNITY_BUILD_MODE GROUP)
if(CMAKE_BUILD_TYPE MATCHES "^(Sanitize|Races)$")
    set_target_properties(limbwise PROPERTIES UNITY_BUILD ON)
endif()

# Position-independent, so that even the static library can go into a plug-in, and hidden but for LIMBWISE_API.
set_target_properties(limbwise PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_compile_options(limbwise PRIVATE -fno-semantic-interposition)
    target_link_options(limbwise PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
endif()

find_package(Threads REQUIRED)
target_link_libraries(limbwise PRIVATE Threads::Threads)

# TBB 2020 and older have another interface.
find_package(TBB 2021.5 QUIET)
if(TBB_FOUND)
    target_link_libraries(limbwise PRIVATE TBB::tbb)
    # ThreadSanitizer cannot see how oneTBB's compiled half hands tasks to its templates.
    if(CMAKE_BUILD_TYPE STREQUAL "Races")
        set_source_files_properties(runtime/workers.cpp PROPERTIES
            COMPILE_OPTIONS "-O2;-fno-sanitize=thread" SKIP_PRECOMPILE_HEADERS ON)
    endif()
elseif(NOT CMAKE_DISABLE_FIND_PACKAGE_TBB)
    message(STATUS "Limbwise will use one thread: it found no oneTBB of version 2021.5 or later")
endif()
find_package(ZLIB QUIET)
if(ZLIB_FOUND)
    target_link_libraries(limbwise PRIVATE ZLIB::ZLIB)
endif()
target_compile_definitions(limbwise PRIVATE
    LIMBWISE_HAS_TBB=$<BOOL:${TBB_FOUND}> LIMBWISE_HAS_ZLIB=$<BOOL:${ZLIB_FOUND}>)

# For the tool, tests, fuzzers and benchmarks, which may also use what lib/ declares. A shared library hides that, so
# they then get a static one of the same objects.
add_library(limbwise_internals INTERFACE)
target_include_directories(limbwise_internals INTERFACE .)
if(BUILD_SHARED_LIBS)
    add_library(limbwise_archive STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:limbwise>)
    set_target_properties(limbwise_archive PROPERTIES LINKER_LANGUAGE CXX)
    target_compile_features(limbwise_archive PUBLIC cxx_std_20)
    target_include_directories(limbwise_archive PUBLIC ${PROJECT_SOURCE_DIR}/include)
    target_link_libraries(limbwise_archive PRIVATE $<TARGET_PROPERTY:limbwise,LINK_LIBRARIES>)
    target_link_libraries(limbwise_internals INTERFACE limbwise_archive)
else()
    target_link_libraries(limbwise_internals INTERFACE limbwise)
endif()

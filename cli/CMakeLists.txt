find_package(CLI11 2.1 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(limbwise-cli ${sources})
set_target_properties(limbwise-cli PROPERTIES OUTPUT_NAME limbwise)
target_include_directories(limbwise-cli PRIVATE .)
target_link_libraries(limbwise-cli PRIVATE limbwise_internals CLI11::CLI11 fmt::fmt Threads::Threads)
target_compile_definitions(limbwise-cli PRIVATE LIMBWISE_VERSION="${PROJECT_VERSION}")
limbwise_strict_warnings(limbwise-cli)

# Parsing a command line takes no time, but optimising the parser does.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

find_package(PkgConfig REQUIRED)
pkg_check_modules(igraph REQUIRED IMPORTED_TARGET igraph>=0.10)

limbwise_add_benchmarks(graph)
target_link_libraries(bench-graph PRIVATE PkgConfig::igraph)

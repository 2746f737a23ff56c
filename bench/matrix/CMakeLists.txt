find_package(Eigen3 REQUIRED NO_MODULE)
find_package(PkgConfig REQUIRED)
pkg_check_modules(OpenBLAS REQUIRED IMPORTED_TARGET openblas)

limbwise_add_benchmarks(matrix)
target_link_libraries(bench-matrix PRIVATE Eigen3::Eigen PkgConfig::OpenBLAS)
# Eigen picks its instructions when it is compiled. Its products of full-width entries overflow.
set_source_files_properties(eigen_peer.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native;-fwrapv")

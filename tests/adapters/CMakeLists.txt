find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
limbwise_add_tests(adapters)
target_link_libraries(test-adapters PRIVATE Eigen3::Eigen fmt::fmt)

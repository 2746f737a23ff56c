limbwise_add_tests(tuning EACH_KERNEL_SET)

# The tuner's procedures are part of the tool, but need nothing else of it.
set(tuner ${PROJECT_SOURCE_DIR}/cli/tune)
target_sources(test-tuning PRIVATE ${tuner}/fit.cpp ${tuner}/search.cpp ${tuner}/timer.cpp)
target_include_directories(test-tuning PRIVATE ${PROJECT_SOURCE_DIR}/cli)

limbwise_add_tests(runtime)

if(TARGET limbwise_tool)
    limbwise_add_tests(tuner)
    target_link_libraries(test-tuner PRIVATE limbwise_tool)
endif()

if(TARGET limbwise_tool)
    limbwise_add_tests(studies)
    target_link_libraries(test-studies PRIVATE limbwise_tool)
endif()

if(TARGET limbwise_tool)
    limbwise_add_benchmarks(studies)
    target_link_libraries(bench-studies PRIVATE limbwise_tool)
endif()

find_program(LIMBWISE_PYTHON python3 HINTS /usr/bin REQUIRED)

limbwise_add_benchmarks(io)
target_compile_definitions(bench-io PRIVATE
    LIMBWISE_PYTHON="${LIMBWISE_PYTHON}" LIMBWISE_NUMPY_PEER="${CMAKE_CURRENT_SOURCE_DIR}/numpy_peer.py")

# Parsing the standard library is about a third of the time to compile a source. Each still includes what it needs.
function(limbwise_precompile_headers target)
    if(LIMBWISE_PRECOMPILE)
        target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <charconv> <cmath> <filesystem>
            <functional> <memory> <optional> <span> <stdexcept> <string> <variant> <vector> ${ARGN})
    endif()
endfunction()

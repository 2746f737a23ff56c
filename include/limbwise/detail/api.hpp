#pragma once

// Marks what a shared build of the library exports.
#if defined(_WIN32)
#define LIMBWISE_API
#else
#define LIMBWISE_API __attribute__((visibility("default")))
#endif

// Catch2 (version 2 or 3), RapidCheck and GMP, precompiled for every test.
#ifndef LIMBWISE_TESTS_FRAMEWORK_HPP
#define LIMBWISE_TESTS_FRAMEWORK_HPP

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <gmpxx.h>
#include <rapidcheck.h>
#include <rapidcheck/catch.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <random>
#include <span>
#include <sstream>
#include <string>
#include <vector>

#endif

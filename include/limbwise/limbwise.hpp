/// \file
/// Includes all of Limbwise except the adapters.
#pragma once

#include <limbwise/bigint.hpp>
#include <limbwise/format.hpp>
#include <limbwise/graph.hpp>
#include <limbwise/io.hpp>
#include <limbwise/matrix.hpp>
#include <limbwise/min_max.hpp>
#include <limbwise/number_theory.hpp>
#include <limbwise/runtime.hpp>
#include <limbwise/version.hpp>

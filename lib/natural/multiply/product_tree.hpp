// The product of many limbs.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

namespace limbwise::detail {

// Replaces the factors, at least one and none of them zero, by their product; returns it without leading zeros.
Limbs multiply_all(Limbs factors, Scratch& scratch);

}  // namespace limbwise::detail

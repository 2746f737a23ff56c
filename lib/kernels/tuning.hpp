#pragma once

#include "runtime/tuning.hpp"

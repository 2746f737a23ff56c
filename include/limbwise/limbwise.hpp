// All of Limbwise but the adapters.
#pragma once

#include <limbwise/runtime.hpp>

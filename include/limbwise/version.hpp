/// \file
/// The version of these headers.
#pragma once

// NOLINTBEGIN(modernize-macro-to-enum): the preprocessor must see them.
///@{
/// One part of the version number MAJOR.MINOR.PATCH.
#define LIMBWISE_VERSION_MAJOR 0
#define LIMBWISE_VERSION_MINOR 1
#define LIMBWISE_VERSION_PATCH 0
///@}
// NOLINTEND(modernize-macro-to-enum)

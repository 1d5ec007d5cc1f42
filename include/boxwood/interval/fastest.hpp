// Chooses the kernel that a search runs on.
#pragma once

#include <concepts>
#include <type_traits>

#include "boxwood/interval/generic.hpp"
#include "boxwood/interval/simd/packed.hpp"

namespace boxwood::detail {

template <Scalar T>
using FastestKernel = std::conditional_t<std::same_as<T, double>, Packed, Generic<T>>;

}  // namespace boxwood::detail

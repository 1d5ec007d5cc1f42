// The rules of the hyperbolic functions.
#pragma once

#include "boxwood/interval/rules/coarse.hpp"

namespace boxwood::detail::rule {

struct Sinh : Coarse {};
struct Cosh : Coarse {};
struct Tanh : Coarse {};
struct Asinh : Coarse {};
struct Acosh : Coarse {};
struct Atanh : Coarse {};

}  // namespace boxwood::detail::rule

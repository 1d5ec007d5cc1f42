// The rules of sin, cos and tan.
#pragma once

#include "boxwood/interval/rules/coarse.hpp"

namespace boxwood::detail::rule {

struct Sin : Coarse {};
struct Cos : Coarse {};
struct Tan : Coarse {};

}  // namespace boxwood::detail::rule

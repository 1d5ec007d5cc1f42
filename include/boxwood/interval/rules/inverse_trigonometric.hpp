// The rules of asin, acos, atan and atan2.
#pragma once

#include "boxwood/interval/rules/coarse.hpp"

namespace boxwood::detail::rule {

struct Asin : Coarse {};
struct Acos : Coarse {};
struct Atan : Coarse {};
struct Atan2 : Coarse {};

}  // namespace boxwood::detail::rule

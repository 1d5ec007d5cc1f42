// The rules of exp and ln.
#pragma once

#include "boxwood/interval/rules/coarse.hpp"

namespace boxwood::detail::rule {

struct Exp : Coarse {};
struct Ln : Coarse {};

}  // namespace boxwood::detail::rule

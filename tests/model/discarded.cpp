// Each statement here does nothing, and the compiler must say so. This file is never run.
#include "boxwood/model/logic.hpp"

void discard(const boxwood::Expr& x, const boxwood::Constraint& c) {
  x == 1;
  x <= 1;
  in(x, 0, 1);
  c || c;
  c.weighted(2);
  c.required();
  c.labelled("name");
}

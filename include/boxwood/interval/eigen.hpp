// Lets Interval<T> be the scalar of an Eigen matrix. Sums and products then hold the exact result
// for every choice of members. Decompositions are not offered: they need an order on the scalars.
#pragma once

#include <Eigen/Core>

#include "boxwood/interval/eigen_traits.hpp"

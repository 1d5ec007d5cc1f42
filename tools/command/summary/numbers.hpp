// Numbers for people to read and copy. They need rounding to nearest.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "boxwood/interval/interval.hpp"

namespace boxwood::command {

/// A decimal to which every member of the enclosure rounds, at as many digits as that allows, up to
/// 15. With under 12, trailing zeros stay, to show how many there are. With under 6, there is none.
std::optional<std::string> plain_number(const Interval<double>& enclosure);

/// The enclosure, rounded outward to a few digits.
std::string rough_interval(const Interval<double>& enclosure);

/// A number, rounded to three digits.
std::string rough_number(double x);

/// A positive number, rounded down to two digits.
std::string round_number_below(double x);

/// Such as "1 node" or "7 nodes".
std::string counted(std::size_t count, const std::string& one, const std::string& many);

}  // namespace boxwood::command

// Small models as text, and random ones with a planted root.
#pragma once

#include <array>
#include <cstddef>
#include <cstdlib>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/io/model_file.hpp"

namespace boxwood::test {

inline Problem model(const std::string& variables, const std::string& constraints) {
  std::istringstream text("Variables " + variables + " Constraints " + constraints + " end");
  return read_model(text, "model");
}

/// A point, as decimals.
using Point = std::vector<std::string>;

inline bool holds(const Box<long double>& box, const Point& point) {
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (!box[i].contains(parse_decimal<long double>(point[i]))) return false;
  }
  return true;
}

inline std::string name(std::size_t variable) { return "x" + std::to_string(variable); }

inline std::string declare(std::size_t variables, const std::string& domain = "") {
  std::string text;
  for (std::size_t i = 0; i < variables; ++i) text += name(i) + domain + ";";
  return text;
}

class Dice {
public:
  explicit Dice(unsigned seed) : random_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(random_() % static_cast<unsigned>(most - least + 1));
  }
  std::size_t below(std::size_t count) { return random_() % count; }
  int nonzero(int most) { return between(1, most) * (below(2) == 0 ? 1 : -1); }
  std::string scale() { return "e" + std::to_string(between(-30, 30)); }

private:
  std::mt19937 random_;
};

/// Each coordinate of the root is ±1, ±4 or ±9 times a power of ten. So each term has a whole value
/// there, which is computed here without the library.
class PlantedRoot {
public:
  struct Valued {
    std::string text;
    int value;
  };

  Point root;

  PlantedRoot(Dice& dice, std::size_t variables) : dice_(dice) {
    for (std::size_t i = 0; i < variables; ++i) {
      const int s = dice.nonzero(3);
      const std::string scale = dice.scale();
      root.push_back(std::to_string(s * std::abs(s)) + scale);
      scaled_.push_back({"(" + name(i) + "/1" + scale + ")", s * std::abs(s)});
    }
  }

  const Valued& variable(std::size_t i) const { return scaled_[i]; }

  Valued nonlinear() {
    const auto& [x, a] = scaled_[dice_.below(scaled_.size())];
    const auto& [y, b] = scaled_[dice_.below(scaled_.size())];
    const int s = std::abs(a) == 9 ? 3 : (std::abs(a) + 2) / 3;
    const std::string size = a < 0 ? "(-" + x + ")" : x;
    const std::array<Valued, 12> all{{
        {x + "*" + y, a * b},
        {x + "^2", a * a},
        {"(" + x + "-2*" + y + ")^2", (a - 2 * b) * (a - 2 * b)},
        {"36*" + y + "/" + x, 36 * b / a},
        {"1296*" + x + "^(-2)", 1296 / (a * a)},
        {"sqrt(" + size + ")", s},
        {size + "^1.5", s * s * s},
        {"6*" + size + "^(-1/2)", 6 / s},
        {"abs(" + x + "-" + y + ")", std::abs(a - b)},
        {"min(" + x + ",2)", a < 2 ? a : 2},
        {"max(" + x + "," + y + ")", a < b ? b : a},
        {"sign(" + x + ")", a < 0 ? -1 : 1},
    }};
    return all[dice_.below(all.size())];
  }

  /// A combination of the terms, with tenths for coefficients, that holds at the root.
  std::string constraint(const std::vector<Valued>& terms, const std::string& relation = "=") {
    std::string text = "0";
    int tenths = 0;
    for (const auto& [term, value] : terms) {
      const int coefficient = dice_.nonzero(30);
      text += "+(" + std::to_string(coefficient) + "e-1)*(" + term + ")";
      tenths += coefficient * value;
    }
    return text + relation + std::to_string(tenths) + "e-1;";
  }

private:
  Dice& dice_;
  std::vector<Valued> scaled_;
};

}  // namespace boxwood::test

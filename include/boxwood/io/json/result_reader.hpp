// ResultReader: the members of a result, read from a Scanner.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "boxwood/io/json/scanner.hpp"
#include "boxwood/io/json/writing.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood::detail::json {

class ResultReader {
public:
  explicit ResultReader(Scanner& scanner) : in_(&scanner) {}

  Result<double> read() {
    Result<double> result;
    result.fingerprint_version = 1;
    object({"format", "status", "variables", "regions"}, [&](std::string_view key) {
      if (key == "format") return check_format();
      if (key == "status") return named(result.status, key);
      if (key == "variables") return variables(result.variables);
      if (key == "regions") return in_->list([&] { region(result.regions.emplace_back()); });
      if (key == "satisfied") return satisfied(result.satisfied.emplace());
      if (key == "stats") return stats(result.stats);
      if (key == "precisions") return numbers(result.precisions);
      if (key == "fingerprint") {
        result.fingerprint = detail::reader::printable(in_->string());
      } else if (key == "fingerprint_version") {
        result.fingerprint_version = in_->number<std::size_t>();
      } else if (key == "method") {
        result.method = in_->string();
      } else if (key == "precision") {
        result.precision = bound();
      } else {
        in_->skip();
      }
    });
    in_->expect_end();
    result.stats.results = result.regions.size() - result.count(Kind::pending);
    return result;
  }

private:
  using Place = Scanner::Place;

  /// Reads an object that has each of the `required` keys once.
  template <std::invocable<std::string_view> Read>
  void object(std::initializer_list<std::string_view> required, Read read_value) {
    const Place start = in_->place();
    const auto bit = [&](std::string_view key) {
      const auto found = std::ranges::find(required, key);
      return found == required.end() ? 0U : 1U << (found - required.begin());
    };
    unsigned seen = 0;
    in_->object([&](const std::string& key) {
      if ((seen & bit(key)) != 0) in_->fail(in_->place(), '"' + key + "\" is given twice");
      seen |= bit(key);
      read_value(key);
    });
    for (const std::string_view key : required) {
      if ((seen & bit(key)) == 0) in_->fail(start, "this object lacks \"" + std::string(key) + '"');
    }
  }

  void check_format() {
    const Place start = in_->place();
    const auto found = in_->number<std::size_t>();
    if (found == format) return;
    in_->fail(start, "the file has format " + std::to_string(found) + ", and this version of " +
                         "Boxwood reads format " + std::to_string(format));
  }

  /// Reads the name of an enumerator. They count up from 0, and `name` is empty after the last.
  template <class Enum>
    requires std::is_enum_v<Enum>
  void named(Enum& value, std::string_view key) {
    const Place start = in_->place();
    const std::string word = in_->string();
    for (int i = 0; !name(static_cast<Enum>(i)).empty(); ++i) {
      value = static_cast<Enum>(i);
      if (name(value) == word) return;
    }
    in_->fail(start, "unknown " + std::string(key) + ' ' + reader::quote(word.substr(0, 100)));
  }

  void variables(std::vector<std::string>& names) {
    const Place start = in_->place();
    in_->list([&] { names.push_back(in_->string()); });
    check_dimension(start, names.size());
  }

  void region(Region<double>& target) {
    object({"kind", "box"}, [&](std::string_view key) {
      if (key == "kind") return named(target.kind, key);
      if (key == "reason") return named(target.reason, key);
      if (key == "satisfies")
        return in_->list([&] { target.satisfies.push_back(in_->number<std::size_t>()); });
      if (key == "box") return box(target.box);
      if (key == "parallelepiped") {
        target.parallelepiped = std::make_shared<const Parallelepiped<double>>(parallelepiped());
      } else if (key == "interior") {
        target.is_interior = in_->boolean();
      } else if (key == "redundant") {
        target.is_redundant = in_->boolean();
      } else {
        in_->skip();
      }
    });
  }

  Parallelepiped<double> parallelepiped() {
    const Place start = in_->place();
    std::vector<double> center;
    std::vector<double> axes;
    Box<double> coordinates;
    std::size_t crossing = 0;
    object({"center", "axes", "coordinates"}, [&](std::string_view key) {
      if (key == "center") return numbers(center);
      if (key == "axes") return for_each_variable([&] { numbers(axes); });
      if (key == "coordinates") return box(coordinates);
      if (key == "crossing") {
        crossing = in_->number<std::size_t>();
      } else {
        in_->skip();
      }
    });
    if (crossing > center.size()) in_->fail(start, "more axes are crossing than there are");
    return {center, axes, coordinates, crossing};
  }

  /// Appends one for each variable.
  void numbers(std::vector<double>& target) {
    for_each_variable([&] { target.push_back(in_->number<double>()); });
  }

  template <std::invocable Read>
  void for_each_variable(Read read_item) {
    const Place start = in_->place();
    std::size_t count = 0;
    in_->list([&] {
      read_item();
      ++count;
    });
    check_dimension(start, count);
  }

  void box(Box<double>& target) {
    sides_.clear();
    for_each_variable([&] { sides_.push_back(side()); });
    target = Box<double>(sides_.size());
    std::ranges::copy(sides_, target.begin());
  }

  /// The variables or a box, whichever comes first, set the dimension.
  void check_dimension(Place start, std::size_t size) {
    if (!dimension_) dimension_ = size;
    if (size == *dimension_) return;
    in_->fail(start, "expected one item for each variable: " + std::to_string(*dimension_) +
                         ", not " + std::to_string(size));
  }

  Interval<double> side() {
    const Place start = in_->place();
    double lower = 0;
    double upper = 0;
    std::size_t count = 0;
    in_->list([&] { (count++ == 0 ? lower : upper) = bound(); });
    if (count != 2) in_->fail(start, "expected a pair of bounds");
    if (lower > upper || lower == infinity<double> || upper == -infinity<double>) {
      in_->fail(start, "no number lies between these bounds");
    }
    return {lower, upper};
  }

  double bound() {
    if (!in_->is_at_string()) return in_->number<double>();
    const Place start = in_->place();
    const std::string word = in_->string();
    if (word != "inf" && word != "-inf") in_->fail(start, R"(expected a number, "inf" or "-inf")");
    return word == "inf" ? infinity<double> : -infinity<double>;
  }

  void satisfied(Satisfied& target) {
    object({"lower", "upper"}, [&](std::string_view key) {
      if (key != "lower" && key != "upper") return in_->skip();
      (key == "lower" ? target.lower : target.upper) = in_->number<std::size_t>();
    });
  }

  void stats(Stats& target) {
    in_->object([&](std::string_view key) {
      if (key == "nodes") {
        target.nodes = in_->number<std::size_t>();
      } else if (key == "splits") {
        target.splits = in_->number<std::size_t>();
      } else if (key == "gap_splits") {
        target.gap_splits = in_->number<std::size_t>();
      } else if (key == "seconds") {
        target.seconds = in_->number<double>();
      } else {
        in_->skip();
      }
    });
  }

  Scanner* in_;
  std::optional<std::size_t> dimension_;
  std::vector<Interval<double>> sides_;
};

}  // namespace boxwood::detail::json

// ResultReader: the members of a result, read from a Scanner.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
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

/// A member of an object. Its target is a variable to read into, or a function that reads.
template <class Target>
struct Member {
  std::string_view key;
  Target& target;
  bool is_required;
  bool is_seen = false;
};

template <class Target>
Member<Target> required(std::string_view key, Target&& target) {
  return {key, target, true};
}

template <class Target>
Member<Target> optional(std::string_view key, Target&& target) {
  return {key, target, false};
}

class ResultReader {
public:
  explicit ResultReader(Scanner& scanner) : in_(&scanner) {}

  Result<double> read() {
    Result<double> result;
    result.fingerprint_version = 1;
    object(required("format", [&] { check_format(); }), required("status", result.status),
           required("variables", [&] { read_for_each_variable(result.variables); }),
           required("regions", result.regions), optional("method", result.method),
           optional("precision", [&] { result.precision = bound(); }),
           optional("precisions", [&] { read_for_each_variable(result.precisions); }),
           optional("relative_precisions",
                    [&] { read_for_each_variable(result.relative_precisions); }),
           optional("adaptive_precision", result.is_precision_adaptive),
           optional("fingerprint", [&] { result.fingerprint = reader::printable(in_->string()); }),
           optional("fingerprint_version", result.fingerprint_version),
           optional("satisfied", [&] { read(result.satisfied.emplace()); }),
           optional("stats", result.stats));
    in_->expect_end();
    result.stats.results = result.regions.size() - result.count(Kind::pending);
    return result;
  }

private:
  using Place = Scanner::Place;

  /// Reads an object that has each required member once, and passes over unknown ones.
  template <class... Targets>
  void object(Member<Targets>... members) {
    const Place start = in_->place();
    in_->object([&](const std::string& key) {
      if (!(read_if_named(key, members) || ...)) in_->skip();
    });
    const auto check = [&](std::string_view key, bool is_missing) {
      if (is_missing) in_->fail(start, "this object lacks \"" + std::string(key) + '"');
    };
    (check(members.key, members.is_required && !members.is_seen), ...);
  }

  template <class Target>
  bool read_if_named(const std::string& key, Member<Target>& member) {
    if (key != member.key) return false;
    if (member.is_required && member.is_seen)
      in_->fail(in_->place(), '"' + key + "\" is given twice");
    member.is_seen = true;
    if constexpr (std::invocable<Target>) {
      member.target();
    } else if constexpr (std::is_enum_v<std::remove_reference_t<Target>>) {
      read_name(member.target, key);
    } else {
      read(member.target);
    }
    return true;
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
  void read_name(Enum& value, std::string_view key) {
    const Place start = in_->place();
    const std::string word = in_->string();
    for (int i = 0; !name(static_cast<Enum>(i)).empty(); ++i) {
      value = static_cast<Enum>(i);
      if (name(value) == word) return;
    }
    in_->fail(start, "unknown " + std::string(key) + ' ' + reader::quote(word.substr(0, 100)));
  }

  void read(bool& flag) { flag = in_->boolean(); }
  void read(std::string& text) { text = in_->string(); }

  template <class Number>
    requires std::is_arithmetic_v<Number>
  void read(Number& number) {
    number = in_->number<Number>();
  }

  template <class Item>
  void read(std::vector<Item>& items) {
    in_->list([&] { read(items.emplace_back()); });
  }

  template <class Item>
  void read_for_each_variable(std::vector<Item>& items) {
    for_each_variable([&] { read(items.emplace_back()); });
  }

  /// The first such list sets the dimension.
  template <std::invocable Read>
  void for_each_variable(Read read_item) {
    const Place start = in_->place();
    const std::size_t size = in_->list(read_item);
    if (!dimension_) dimension_ = size;
    if (size == *dimension_) return;
    in_->fail(start, "expected one item for each variable: " + std::to_string(*dimension_) +
                         ", not " + std::to_string(size));
  }

  void read(Region<double>& region) {
    object(required("kind", region.kind), required("box", region.box),
           optional("reason", region.reason), optional("satisfies", region.satisfies),
           optional("parallelepiped", region.parallelepiped),
           optional("interior", region.is_interior), optional("redundant", region.is_redundant),
           optional("leading", [&] { read(region.leading.emplace()); }));
  }

  void read(std::shared_ptr<const Parallelepiped<double>>& piece) {
    const Place start = in_->place();
    std::vector<double> center;
    std::vector<double> axes;
    Box<double> coordinates;
    std::size_t crossing = 0;
    object(required("center", [&] { read_for_each_variable(center); }),
           required("axes", [&] { for_each_variable([&] { read_for_each_variable(axes); }); }),
           required("coordinates", coordinates), optional("crossing", crossing));
    if (crossing > center.size()) in_->fail(start, "more axes are crossing than there are");
    piece = std::make_shared<const Parallelepiped<double>>(center, axes, coordinates, crossing);
  }

  void read(Box<double>& box) {
    sides_.clear();
    read_for_each_variable(sides_);
    box = Box<double>(sides_.size());
    std::ranges::copy(sides_, box.begin());
  }

  void read(Interval<double>& side) {
    const Place start = in_->place();
    std::array<double, 2> bounds{};
    const std::size_t count = in_->list([&] { bounds = {bounds[1], bound()}; });
    const auto [lower, upper] = bounds;
    if (count != 2) in_->fail(start, "expected a pair of bounds");
    if (lower > upper || lower == infinity<double> || upper == -infinity<double>) {
      in_->fail(start, "no number lies between these bounds");
    }
    side = {lower, upper};
  }

  double bound() {
    if (!in_->is_at_string()) return in_->number<double>();
    const Place start = in_->place();
    const std::string word = in_->string();
    if (word != "inf" && word != "-inf") in_->fail(start, R"(expected a number, "inf" or "-inf")");
    return word == "inf" ? infinity<double> : -infinity<double>;
  }

  void read(Satisfied& satisfied) {
    object(required("lower", satisfied.lower), required("upper", satisfied.upper));
  }

  void read(Stats& stats) {
    object(optional("nodes", stats.nodes), optional("splits", stats.splits),
           optional("gap_splits", stats.gap_splits), optional("seconds", stats.seconds));
  }

  Scanner* in_;
  std::optional<std::size_t> dimension_;
  std::vector<Interval<double>> sides_;
};

}  // namespace boxwood::detail::json

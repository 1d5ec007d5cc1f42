// Value: what an expression of a model comes to, and the checks that narrow it to a scalar, a
// constant or a whole number. Each failure points at the expression.
//
// Its content is an Array of expressions: a scalar, a vector, a matrix or a stack of matrices.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "boxwood/io/reader/limits.hpp"
#include "boxwood/io/reader/source.hpp"
#include "boxwood/model/expr.hpp"

namespace boxwood::detail::reader {

struct Shape {
  static constexpr std::size_t page_axis = 0, row_axis = 1, column_axis = 2;

  std::array<std::uint32_t, 3> extents{1, 1, 1};
  bool stacked = false;  ///< whether it has three dimensions, even if there is only one page

  /// Any extent beyond the limit is refused alike, so a size cannot overflow.
  static std::uint32_t capped(std::size_t extent) {
    return static_cast<std::uint32_t>(std::min(extent, most_entries + 1));
  }

  static Shape matrix(std::size_t rows, std::size_t columns) {
    return {{1, capped(rows), capped(columns)}};
  }

  std::size_t pages() const { return extents[page_axis]; }
  std::size_t rows() const { return extents[row_axis]; }
  std::size_t columns() const { return extents[column_axis]; }
  std::size_t size() const { return pages() * rows() * columns(); }

  Shape transposed() const { return {{extents[0], extents[2], extents[1]}, stacked}; }

  bool is_scalar() const { return !stacked && size() == 1; }
  bool is_vector() const { return !stacked && (rows() == 1 || columns() == 1); }

  /// The size of an array that is about to be made.
  std::size_t checked_size() const {
    if (size() <= most_entries) return size();
    throw std::invalid_argument("this array is beyond the limit of " +
                                std::to_string(most_entries) + " entries");
  }

  std::string describe() const {
    const std::string sides = std::to_string(rows()) + 'x' + std::to_string(columns());
    if (stacked) return "a " + std::to_string(pages()) + 'x' + sides + " array";
    if (is_scalar()) return "a scalar";
    if (!is_vector()) return "a " + sides + " matrix";
    return (rows() == 1 ? "a row of " : "a column of ") + std::to_string(size());
  }

  friend bool operator==(const Shape&, const Shape&) = default;
};

/// (0,5) is a well-formed row, so a decimal comma or an open interval shows as a wrong shape.
inline std::string advice_on(const Shape& found, const Shape& wanted) {
  if (found != Shape::matrix(1, 2) || !wanted.is_scalar()) return "";
  return std::string("; ") + decimal_comma_advice + ", and an interval takes square brackets";
}

/// An immutable view of shared entries, so a copy, a slice or a transpose takes constant time.
class Array {
public:
  /// Holds nothing until it is assigned.
  Array() = default;

  Array(Expr scalar) : scalar_(std::move(scalar)) {}

  /// The entries come row by row.
  Array(const Shape& shape, std::vector<Expr> entries)
      : entries_(std::make_shared<const std::vector<Expr>>(std::move(entries))),
        shape_(shape),
        strides_{shape.rows() * shape.columns(), shape.columns(), 1} {}

  bool is_assigned() const { return scalar_ || entries_; }
  const Shape& shape() const { return shape_; }
  std::size_t size() const { return shape_.size(); }

  const Expr& at(std::size_t row, std::size_t column, std::size_t page = 0) const {
    if (scalar_) return *scalar_;
    return (*entries_)[offset_ + page * strides_[0] + row * strides_[1] + column * strides_[2]];
  }

  /// Counts row by row.
  const Expr& operator[](std::size_t index) const {
    if (index == 0) return at(0, 0);
    const std::size_t row = index / shape_.columns();
    return at(row % shape_.rows(), index % shape_.columns(), row / shape_.rows());
  }

  /// Keeps `count` places along an axis, from `first` on.
  void narrow(std::size_t axis, std::size_t first, std::size_t count) {
    offset_ += first * strides_[axis];
    shape_.extents[axis] = Shape::capped(count);
  }

  /// Makes a matrix of a stack of one.
  void unstack() { shape_.stacked = false; }

  Array transposed() const {
    if (shape_.stacked) throw std::invalid_argument("cannot transpose " + shape_.describe());
    Array result = *this;
    result.shape_ = shape_.transposed();
    std::swap(result.strides_[Shape::row_axis], result.strides_[Shape::column_axis]);
    return result;
  }

private:
  std::optional<Expr> scalar_;  ///< spares most values the allocation of `entries_`
  std::shared_ptr<const std::vector<Expr>> entries_;
  Shape shape_;
  std::array<std::size_t, 3> strides_{};
  std::size_t offset_ = 0;
};

/// A fault of one operand. A plain std::invalid_argument is the fault of the operation.
struct BadValue : std::invalid_argument {
  BadValue(Place where, const std::string& cause) : std::invalid_argument(cause), place(where) {}

  Place place;
};

/// Runs `action`, and gives what it refuses a place: `place`, unless the fault has its own.
template <std::invocable Action>
auto located(const Source& source, const Place& place, Action action) {
  try {
    return action();
  } catch (const BadValue& error) {
    source.fail(error.place, error.what());
  } catch (const std::invalid_argument& error) {
    source.fail(place, error.what());
  }
}

/// Calls `visit` once for each node of an expression, operands first.
template <std::invocable<const ExprNode&> Visit>
void for_each_node(const Expr& expr, Visit visit) {
  std::unordered_set<const ExprNode*> seen;
  visit_operands_first(
      node_of(expr), [&](const ExprNode& node) { return !seen.insert(&node).second; }, visit);
}

/// The enclosure of `expr`, which stands at `place` and serves as `role`, such as "a bound".
inline const Interval<long double>& enclosure_of(const Expr& expr, Place place, const char* role) {
  if (const auto& enclosure = expr.value()) return *enclosure;
  for_each_node(expr, [&](const ExprNode& node) {
    if (node.operation != Operation::variable) return;
    throw BadValue(place, std::string(role) + " must be constant, but this depends on a variable");
  });
  throw BadValue(place, std::string(role) + " must be defined, but this is undefined, or too " +
                            "near to being so");
}

struct Value {
  Array content;
  Place place = 0;   ///< where its expression starts
  int infinity = 0;  ///< ±1 for ±oo, which is no expression and has no content

  const Array& array() const {
    if (infinity != 0)
      throw BadValue(place, "an infinity such as 'oo' can only be a bound of an interval");
    return content;
  }

  const Expr& scalar(const char* role) const {
    const Shape& shape = array().shape();
    if (!shape.is_scalar()) {
      throw BadValue(place, std::string(role) + " must be a scalar, but this is " +
                                shape.describe() + advice_on(shape, {}));
    }
    return content[0];
  }

  const Interval<long double>& constant(const char* role) const {
    return enclosure_of(scalar(role), place, role);
  }

  std::int64_t whole(const char* role) const {
    const Interval<long double>& enclosure = constant(role);
    const long double number = enclosure.lower();
    if (enclosure.mignitude() > 1e15L) {
      throw BadValue(place, std::string(role) + " must lie between -1e15 and 1e15");
    }
    if (!enclosure.is_point() || number != std::floor(number)) {
      throw BadValue(place, std::string(role) + " must be exactly a whole number");
    }
    return static_cast<std::int64_t>(number);
  }
};

}  // namespace boxwood::detail::reader

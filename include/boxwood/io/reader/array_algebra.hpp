// Arithmetic on arrays. Shapes that do not fit throw std::invalid_argument: a scalar is never
// spread over a sum, and a product is never taken entry by entry.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/io/reader/array.hpp"
#include "boxwood/io/reader/limits.hpp"
#include "boxwood/io/reader/tokens.hpp"

namespace boxwood::detail::reader {

/// (0,5) is a well-formed row, so a decimal comma or an open interval shows as a wrong shape.
inline std::string advice_on(const Shape& found, const Shape& wanted) {
  const bool suspect = found == Shape::matrix(1, 2) && wanted.is_scalar();
  if (!suspect) return "";
  return std::string("; ") + decimal_comma_advice + ", and an interval takes square brackets";
}

[[noreturn]] inline void refuse_shapes(const std::string& verb, const Shape& a, const Shape& b,
                                       const std::string& advice = "") {
  throw std::invalid_argument("cannot " + verb + ' ' + a.describe() + " and " + b.describe() +
                              advice + advice_on(a, b) + advice_on(b, a));
}

class ArrayAlgebra {
public:
  explicit ArrayAlgebra(Budget& budget) : budget_(budget) {}

  /// The array of `entry(0)`, `entry(1)` and so on, each of which builds `cost` nodes.
  template <std::invocable<std::size_t> Entry>
  Array generate(const Shape& shape, std::size_t cost, Entry entry) const {
    if (shape.is_scalar()) {
      budget_.build(cost);
      return entry(0);
    }
    const std::size_t size = shape.checked_size();
    budget_.build(size * cost);
    std::vector<Expr> entries;
    entries.reserve(size);
    for (std::size_t i = 0; i < size; ++i) entries.push_back(entry(i));
    return {shape, std::move(entries)};
  }

  Array negate(const Array& a) const {
    return generate(a.shape(), 2, [&](std::size_t i) { return -a[i]; });
  }

  Array add(const Array& a, const Array& b) const {
    if (a.shape() != b.shape()) refuse_shapes("add", a.shape(), b.shape());
    return generate(a.shape(), 1, [&](std::size_t i) { return a[i] + b[i]; });
  }

  Array subtract(const Array& a, const Array& b) const {
    if (a.shape() != b.shape()) refuse_shapes("subtract", a.shape(), b.shape());
    return generate(a.shape(), 3, [&](std::size_t i) { return a[i] - b[i]; });
  }

  Array multiply(const Array& a, const Array& b) const {
    const Shape& left = a.shape();
    const Shape& right = b.shape();
    if (left.is_scalar()) return generate(right, 1, [&](std::size_t i) { return a[0] * b[i]; });
    if (right.is_scalar()) return generate(left, 1, [&](std::size_t i) { return a[i] * b[0]; });
    if (left.stacked || right.stacked || left.columns() != right.rows()) {
      const bool like_vectors = left == right && left.is_vector();
      refuse_shapes("multiply", left, right,
                    like_vectors ? "; a dot product is a row times a column, as in x'*y" : "");
    }
    const Shape shape = Shape::matrix(left.rows(), right.columns());
    return generate(shape, 2 * left.columns(), [&](std::size_t i) {
      const std::size_t row = i / shape.columns();
      const std::size_t column = i % shape.columns();
      Expr sum = a.at(row, 0) * b.at(0, column);
      for (std::size_t k = 1; k < left.columns(); ++k) sum += a.at(row, k) * b.at(k, column);
      return sum;
    });
  }

  Array divide(const Array& a, const Expr& divisor) const {
    return generate(a.shape(), 1, [&](std::size_t i) { return a[i] / divisor; });
  }

  /// Sets blocks one under another.
  Array stack(std::span<const Array> blocks) const { return join(blocks, false); }

  /// Sets blocks side by side.
  Array line_up(std::span<const Array> blocks) const { return join(blocks, true).transposed(); }

  /// `a` in a declared shape. A stack of matrices is written as one matrix under another.
  Array conform(const Array& a, const Shape& shape, const std::string& name) const {
    const Shape& given = a.shape();
    if (given == shape) return a;
    if (shape.stacked && given == Shape::matrix(shape.pages() * shape.rows(), shape.columns())) {
      return generate(shape, 1, [&](std::size_t i) { return a[i]; });
    }
    throw std::invalid_argument(name + " is " + shape.describe() + ", but this is " +
                                given.describe() + advice_on(given, shape));
  }

  /// The same, but a vector may lie either way.
  Array orient(const Array& a, const Shape& shape, const std::string& name) const {
    const bool turned =
        shape.is_vector() && a.shape() == Shape::matrix(shape.columns(), shape.rows());
    return turned ? a.transposed() : conform(a, shape, name);
  }

private:
  /// Stacks the blocks, or their transposes.
  Array join(std::span<const Array> blocks, bool transpose) const {
    const std::size_t along = transpose ? Shape::column_axis : Shape::row_axis;
    const std::size_t across = transpose ? Shape::row_axis : Shape::column_axis;
    const Shape& first = blocks.front().shape();
    std::size_t length = 0;
    for (const Array& block : blocks) {
      const Shape& shape = block.shape();
      if (shape.stacked || shape.extents[across] != first.extents[across]) {
        refuse_shapes("join", first, shape, transpose ? " side by side" : " one under the other");
      }
      length += shape.extents[along];
    }
    const Shape shape = Shape::matrix(length, first.extents[across]);
    budget_.build(shape.checked_size());
    std::vector<Expr> entries;
    entries.reserve(shape.size());
    for (const Array& block : blocks) {
      const Array part = transpose ? block.transposed() : block;
      for (std::size_t i = 0; i < part.size(); ++i) entries.push_back(part[i]);
    }
    return {shape, std::move(entries)};
  }

  Budget& budget_;
};

}  // namespace boxwood::detail::reader

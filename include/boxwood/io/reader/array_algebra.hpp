// Arithmetic on arrays, and their subscripts. Shapes that do not fit throw std::invalid_argument: a
// scalar is never spread over a sum, and a product is never taken entry by entry.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/io/reader/program.hpp"

namespace boxwood::detail::reader {

[[noreturn]] inline void refuse_shapes(const std::string& verb, const Shape& a, const Shape& b,
                                       const std::string& advice = "") {
  throw std::invalid_argument("cannot " + verb + ' ' + a.describe() + " and " + b.describe() +
                              advice + advice_on(a, b) + advice_on(b, a));
}

/// The array of `entry(0)`, `entry(1)` and so on, each of which builds `cost` nodes.
template <std::invocable<std::size_t> Entry>
Array generate(Budget& budget, const Shape& shape, std::size_t cost, Entry entry) {
  const std::size_t size = shape.checked_size();
  budget.build(size * cost);
  if (shape.is_scalar()) return entry(0);
  std::vector<Expr> entries;
  entries.reserve(size);
  for (std::size_t i = 0; i < size; ++i) entries.push_back(entry(i));
  return {shape, std::move(entries)};
}

inline Array add(Budget& budget, const Array& a, const Array& b) {
  if (a.shape() != b.shape()) refuse_shapes("add", a.shape(), b.shape());
  return generate(budget, a.shape(), 1, [&](std::size_t i) { return a[i] + b[i]; });
}

inline Array subtract(Budget& budget, const Array& a, const Array& b) {
  if (a.shape() != b.shape()) refuse_shapes("subtract", a.shape(), b.shape());
  return generate(budget, a.shape(), 3, [&](std::size_t i) { return a[i] - b[i]; });
}

inline Array multiply(Budget& budget, const Array& a, const Array& b) {
  const Shape& left = a.shape();
  const Shape& right = b.shape();
  if (left.is_scalar())
    return generate(budget, right, 1, [&](std::size_t i) { return a[0] * b[i]; });
  if (right.is_scalar())
    return generate(budget, left, 1, [&](std::size_t i) { return a[i] * b[0]; });
  if (left.stacked || right.stacked || left.columns() != right.rows()) {
    const bool like_vectors = left == right && left.is_vector();
    refuse_shapes("multiply", left, right,
                  like_vectors ? "; a dot product is a row times a column, as in x'*y" : "");
  }
  const Shape shape = Shape::matrix(left.rows(), right.columns());
  return generate(budget, shape, 2 * left.columns(), [&](std::size_t i) {
    const std::size_t row = i / shape.columns();
    const std::size_t column = i % shape.columns();
    Expr sum = a.at(row, 0) * b.at(0, column);
    for (std::size_t k = 1; k < left.columns(); ++k) sum += a.at(row, k) * b.at(k, column);
    return sum;
  });
}

/// The shape of two blocks side by side, or else one under the other, if they fit.
inline std::optional<Shape> joined(const Shape& a, const Shape& b, bool side_by_side) {
  if (a.stacked || b.stacked || (side_by_side ? a.rows() != b.rows() : a.columns() != b.columns()))
    return std::nullopt;
  return side_by_side ? Shape::matrix(a.rows(), a.columns() + b.columns())
                      : Shape::matrix(a.rows() + b.rows(), a.columns());
}

inline Array join(Budget& budget, std::span<const Value> blocks, bool side_by_side) {
  for (const Value& block : blocks) block.array();
  const Shape& first = blocks[0].content.shape();
  Shape shape = side_by_side ? Shape::matrix(first.rows(), 0) : Shape::matrix(0, first.columns());
  for (const Value& block : blocks) {
    const std::optional<Shape> longer = joined(shape, block.content.shape(), side_by_side);
    if (!longer)
      refuse_shapes("join", first, block.content.shape(),
                    side_by_side ? " side by side" : " one under the other");
    shape = *longer;
  }
  budget.build(shape.checked_size());
  std::vector<Expr> entries;
  entries.reserve(shape.size());
  // Blocks side by side are the transpose of their transposes, one under another.
  for (const Value& block : blocks) {
    const Array part = side_by_side ? block.content.transposed() : block.content;
    for (std::size_t i = 0; i < part.size(); ++i) entries.push_back(part[i]);
  }
  if (!side_by_side) return {shape, std::move(entries)};
  return Array(shape.transposed(), std::move(entries)).transposed();
}

/// `a` in a declared shape. A stack of matrices is written as one matrix under another.
inline Array conform(Budget& budget, const Array& a, const Shape& shape, const std::string& name) {
  const Shape& given = a.shape();
  if (given == shape) return a;
  if (shape.stacked && given == Shape::matrix(shape.pages() * shape.rows(), shape.columns())) {
    return generate(budget, shape, 1, [&](std::size_t i) { return a[i]; });
  }
  throw std::invalid_argument(name + " is " + shape.describe() + ", but this is " +
                              given.describe() + advice_on(given, shape));
}

/// The same, but a vector may lie either way.
inline Array orient(Budget& budget, const Array& a, const Shape& shape, const std::string& name) {
  const bool is_turned = shape.is_vector() && a.shape() == shape.transposed();
  return is_turned ? a.transposed() : conform(budget, a, shape, name);
}

/// An index that counts from `base`, as one that counts from 0.
inline std::size_t checked_index(const Value& index, std::int64_t base, std::size_t extent) {
  const std::int64_t number = index.whole("an index");
  const std::int64_t last = base + static_cast<std::int64_t>(extent) - 1;
  if (number < base || number > last) {
    throw BadValue(index.place, "the index " + std::to_string(number) + " is outside " +
                                    std::to_string(base) + ':' + std::to_string(last) +
                                    (base == 0 ? "; square brackets count from 0" : ""));
  }
  return static_cast<std::size_t>(number - base);
}

/// Calls `narrow(axis, first, last)` for each axis that has indices. They follow the array among
/// the operands. A lone subscript runs along a row, and across the rows of anything else.
template <class V, std::invocable<std::size_t, const V&, const V&> Narrow>
void for_each_range(const Shape& shape, const Instruction& instruction, std::span<const V> operands,
                    Narrow narrow) {
  const bool is_along_row = shape.rows() == 1 && instruction.count == 1;
  std::size_t axis = shape.stacked  ? Shape::page_axis
                     : is_along_row ? Shape::column_axis
                                    : Shape::row_axis;
  for (std::size_t i = 0; i < instruction.count; ++i, ++axis) {
    const auto indices = static_cast<std::size_t>(instruction.subscripts[i]);
    if (indices > 0) narrow(axis, operands[1], operands[indices]);
    operands = operands.subspan(indices);
  }
}

/// x(i), M(i, j), M(i), x(i:j), M(:, j), and x[i], which counts from 0.
inline Array select(const Instruction& instruction, std::span<const Value> operands) {
  Array array = operands[0].array();
  const Shape shape = array.shape();
  if (shape.is_scalar() && operands.size() > 1 && !operands[1].array()[0].value()) {
    throw std::invalid_argument("a scalar takes no index; a product is written with '*'");
  }
  if (!shape.stacked && instruction.count > 2) {
    throw std::invalid_argument("three indices are too many for " + shape.describe());
  }
  for_each_range(
      shape, instruction, operands, [&](std::size_t axis, const Value& from, const Value& to) {
        const std::size_t first = checked_index(from, instruction.operand, shape.extents[axis]);
        const std::size_t last =
            &to == &from ? first : checked_index(to, instruction.operand, shape.extents[axis]);
        if (last < first) throw BadValue(from.place, "this range of indices is empty");
        array.narrow(axis, first, last - first + 1);
      });
  if (instruction.subscripts[0] == Subscript::single) array.unstack();
  return array;
}

}  // namespace boxwood::detail::reader

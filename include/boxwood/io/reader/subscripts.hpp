// Subscripts: x(i), M(i, j), M(i), x(i:j), M(:, j), and x[i], which counts from 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>

#include "boxwood/io/reader/program.hpp"

namespace boxwood::detail::reader {

/// The values that the subscripts of an instruction take.
inline std::size_t index_count(const Instruction& instruction) {
  std::size_t count = 0;
  for (const Subscript form : std::span(instruction.subscripts).first(instruction.count)) {
    if (form != Subscript::all) count += form == Subscript::range ? 2 : 1;
  }
  return count;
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

/// A lone subscript runs along a row, and across the rows of anything else.
inline std::size_t first_axis(const Shape& shape, const Instruction& instruction) {
  if (shape.stacked) return Shape::page_axis;
  return shape.rows() == 1 && instruction.count == 1 ? Shape::column_axis : Shape::row_axis;
}

inline Array select(Array array, const Instruction& instruction, std::span<const Value> indices) {
  const Shape shape = array.shape();
  if (shape.is_scalar() && !indices.empty() && !indices[0].array()[0].value()) {
    throw std::invalid_argument("a scalar takes no index; a product is written with '*'");
  }
  if (!shape.stacked && instruction.count > 2) {
    throw std::invalid_argument("three indices are too many for " + shape.describe());
  }
  std::size_t axis = first_axis(shape, instruction);
  auto index = indices.begin();
  for (std::size_t i = 0; i < instruction.count; ++i, ++axis) {
    const Subscript form = instruction.subscripts[i];
    if (form == Subscript::all) continue;
    const auto next = [&] {
      return checked_index(*index++, instruction.operand, shape.extents[axis]);
    };
    const Place place = index->place;
    const std::size_t first = next();
    const std::size_t last = form == Subscript::range ? next() : first;
    if (last < first) throw BadValue(place, "this range of indices is empty");
    array.narrow(axis, first, last - first + 1);
  }
  if (instruction.subscripts[0] == Subscript::single) array.unstack();
  return array;
}

}  // namespace boxwood::detail::reader

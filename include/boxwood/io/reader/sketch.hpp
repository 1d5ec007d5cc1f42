// Sketch: what a Forecast knows of a value, and what each operation makes of that.
//
// Numbers decide only the bounds of loops and ranges. They are small whole numbers, on which the
// Machine's interval arithmetic is exact too, or quotients of those, which `floor` and `ceil` take.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "boxwood/io/reader/program.hpp"
#include "boxwood/io/reader/subscripts.hpp"
#include "boxwood/io/reader/value.hpp"

namespace boxwood::detail::reader {

/// By default nothing is known, and it has no entries to pay for.
struct Sketch {
  /// The product of two such numbers does not overflow.
  static constexpr std::int64_t largest_number = 3'000'000'000;

  std::uint32_t pages = 0;  ///< 0 unless it is a stack of matrices
  std::uint32_t rows = 0;
  std::uint32_t columns = 0;
  std::uint32_t denominator = 0;  ///< 0 unless it is a known number
  std::int64_t numerator = 0;

  static Sketch matrix(std::size_t height, std::size_t width) {
    // Any larger extent is refused alike.
    const auto extent = [](std::size_t n) {
      return static_cast<std::uint32_t>(std::min(n, most_entries + 1));
    };
    return height == 0 || width == 0 ? Sketch() : Sketch{0, extent(height), extent(width)};
  }

  static Sketch scalar() { return {0, 1, 1}; }

  static Sketch scalar(std::int64_t number) {
    return std::abs(number) <= largest_number ? Sketch{0, 1, 1, 1, number} : scalar();
  }

  static Sketch of(const Shape& shape) {
    Sketch result = matrix(shape.rows(), shape.columns());
    if (shape.stacked) result.pages = static_cast<std::uint32_t>(shape.pages());
    return result;
  }

  static Sketch of(const Value& value) {
    if (!value.content.is_assigned()) return {};
    if (!value.content.shape().is_scalar()) return of(value.content.shape());
    const auto& enclosure = value.content[0].value();
    if (!enclosure || enclosure->magnitude() > largest_number) return scalar();
    const auto number = static_cast<std::int64_t>(enclosure->lower());
    return *enclosure == static_cast<long double>(number) ? scalar(number) : scalar();
  }

  std::size_t size() const { return std::size_t{std::max(pages, 1U)} * rows * columns; }
  bool is_scalar() const { return pages == 0 && rows == 1 && columns == 1; }
  Shape shape() const { return {{std::max(pages, 1U), rows, columns}, pages > 0}; }
  Sketch without_number() const { return {pages, rows, columns}; }

  std::optional<std::int64_t> whole() const {
    return denominator == 1 ? std::optional(numerator) : std::nullopt;
  }
};

namespace sketch {

inline bool are_whole(const Sketch& a, const Sketch& b) {
  return a.denominator == 1 && b.denominator == 1;
}

inline Sketch negation(Sketch a) {
  a.numerator = -a.numerator;
  return a;
}

inline Sketch sum(const Sketch& a, const Sketch& b) {
  if (are_whole(a, b)) return Sketch::scalar(a.numerator + b.numerator);
  const bool fit = a.pages == b.pages && a.rows == b.rows && a.columns == b.columns;
  return fit ? a.without_number() : Sketch();
}

inline Sketch product(const Sketch& a, const Sketch& b) {
  if (are_whole(a, b)) return Sketch::scalar(a.numerator * b.numerator);
  if (a.is_scalar()) return b.without_number();
  if (b.is_scalar()) return a.without_number();
  const bool fit = a.pages == 0 && b.pages == 0 && a.columns == b.rows;
  return fit ? Sketch::matrix(a.rows, b.columns) : Sketch();
}

/// The operations in one entry of a product.
inline std::size_t cost_of_entry(const Sketch& a, const Sketch& b) {
  return a.is_scalar() || b.is_scalar() ? 1 : 2 * std::size_t{a.columns};
}

inline Sketch quotient(const Sketch& a, const Sketch& b) {
  if (!are_whole(a, b) || b.numerator < 1) return a.without_number();
  if (a.numerator % b.numerator == 0) return Sketch::scalar(a.numerator / b.numerator);
  return {0, 1, 1, static_cast<std::uint32_t>(b.numerator), a.numerator};
}

inline Sketch transpose(Sketch a) {
  std::swap(a.rows, a.columns);
  return a;
}

inline Sketch join(std::span<const Sketch> blocks, std::size_t axis) {
  const auto turned = [&](const Sketch& a) { return axis == Shape::row_axis ? a : transpose(a); };
  const std::size_t columns = turned(blocks.front()).columns;
  std::size_t rows = 0;
  for (const Sketch& block : blocks) {
    if (block.pages > 0 || turned(block).columns != columns) return {};
    rows += turned(block).rows;
  }
  return turned(Sketch::matrix(rows, columns));
}

/// The first operand is the array, and the others are its indices.
inline Sketch selection(const Instruction& instruction, std::span<const Sketch> operands) {
  Shape shape = operands.front().shape();
  if (shape.size() == 0 || (!shape.stacked && instruction.count > 2)) return {};
  std::size_t axis = first_axis(shape, instruction);
  auto index = operands.begin() + 1;
  for (std::size_t i = 0; i < instruction.count; ++i, ++axis) {
    std::size_t& extent = shape.extents[axis];
    if (instruction.subscripts[i] == Subscript::single) {
      extent = 1;
      ++index;
    } else if (instruction.subscripts[i] == Subscript::range) {
      const std::int64_t length = index[1].numerator - index[0].numerator + 1;
      if (!are_whole(index[0], index[1]) || length < 1 || std::cmp_greater(length, extent))
        return {};
      extent = static_cast<std::size_t>(length);
      index += 2;
    }
  }
  if (instruction.subscripts[0] == Subscript::single) shape.stacked = false;
  return Sketch::of(shape);
}

inline Sketch jacobian(std::span<const Sketch> arguments) {
  if (arguments.front().rows != 1 && arguments.front().columns != 1) return {};
  std::size_t columns = 0;
  for (const Sketch& variables : arguments.subspan(1)) {
    if (variables.size() == 0) return {};
    columns += variables.size();
  }
  return Sketch::matrix(arguments.front().size(), columns);
}

inline Sketch power(const Sketch& base, std::int64_t exponent) {
  if (exponent < 0 || exponent > 32) return Sketch::scalar();
  Sketch result = Sketch::scalar(1);
  for (; exponent > 0; --exponent) result = product(result, base);
  return result;
}

/// A built-in function other than `diff`.
inline Sketch call(std::string_view name, std::span<const Sketch> arguments) {
  const Sketch& first = arguments.front();
  const std::int64_t n = first.numerator;
  if (first.denominator > 1 && (name == "floor" || name == "ceil")) {
    const std::int64_t below = n / first.denominator - (n < 0 ? 1 : 0);
    return Sketch::scalar(name == "floor" ? below : below + 1);
  }
  const auto is_whole = [](const Sketch& a) { return a.denominator == 1; };
  if (!std::ranges::all_of(arguments, is_whole)) return Sketch::scalar();
  if (name == "floor" || name == "ceil") return first;
  if (name == "abs") return Sketch::scalar(std::abs(n));
  if (name == "sqr") return product(first, first);
  if (name == "pow") return power(first, arguments[1].numerator);
  if (name == "min") return std::ranges::min(arguments, {}, &Sketch::numerator);
  if (name == "max") return std::ranges::max(arguments, {}, &Sketch::numerator);
  if (name == "chi") return arguments[n <= 0 ? 1 : 2];
  return Sketch::scalar();
}

}  // namespace sketch
}  // namespace boxwood::detail::reader

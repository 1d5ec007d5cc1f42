// Array: a scalar, a vector, a matrix or a stack of matrices, whose entries are expressions.
// It is an immutable view of shared entries, so a copy, a slice or a transpose takes constant time.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/io/reader/limits.hpp"
#include "boxwood/model/expr.hpp"

namespace boxwood::detail::reader {

struct Shape {
  static constexpr std::size_t page_axis = 0, row_axis = 1, column_axis = 2;

  std::array<std::size_t, 3> extents{1, 1, 1};
  bool stacked = false;  ///< whether it has three dimensions, even if there is only one page

  static Shape matrix(std::size_t rows, std::size_t columns) { return {{1, rows, columns}}; }

  std::size_t pages() const { return extents[page_axis]; }
  std::size_t rows() const { return extents[row_axis]; }
  std::size_t columns() const { return extents[column_axis]; }
  std::size_t size() const { return pages() * rows() * columns(); }

  bool is_scalar() const { return !stacked && size() == 1; }
  bool is_vector() const { return !stacked && (rows() == 1 || columns() == 1); }

  /// The size of an array that is about to be made.
  std::size_t checked_size() const {
    std::size_t product = 1;
    for (const std::size_t extent : extents) {
      if (extent > most_entries / product) {
        throw std::invalid_argument("this array is beyond the limit of " +
                                    std::to_string(most_entries) + " entries");
      }
      product *= extent;
    }
    return product;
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
    shape_.extents[axis] = count;
  }

  /// Makes a matrix of a stack of one.
  void unstack() { shape_.stacked = false; }

  Array transposed() const {
    if (shape_.stacked) throw std::invalid_argument("cannot transpose " + shape_.describe());
    Array result = *this;
    std::swap(result.shape_.extents[Shape::row_axis], result.shape_.extents[Shape::column_axis]);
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

}  // namespace boxwood::detail::reader

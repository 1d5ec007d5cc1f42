// Echelon: sparse Gaussian elimination on whole numbers, within a limit on its work.
//
// When the work is spent, rows stay as they are. Each is still a combination of those given.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <utility>

#include "boxwood/algebra/linear/system.hpp"

namespace boxwood::detail::exact {

class Echelon {
public:
  explicit Echelon(std::size_t limit) : limit_(limit) {}

  /// Each row, by its first column.
  const std::map<Column, LinearRow>& pivots() const { return pivots_; }

  /// Eliminates the row's first column for as long as it can.
  void reduce(LinearRow& row) {
    while (!row.empty() && eliminate_at(row, 0)) {
    }
  }

  /// The row is not empty, and has been reduced.
  void add(LinearRow row) {
    const Column first = row[0].key;
    pivots_.try_emplace(first, std::move(row));
  }

  /// Frees each row that begins with a variable of the columns that others begin with.
  void substitute_back() {
    for (auto& [first, row] : pivots_) {
      if (first.kind != Column::Kind::variable) continue;
      for (std::size_t place = 1; place < row.size();) {
        if (!eliminate_at(row, place)) ++place;
      }
    }
  }

private:
  bool eliminate_at(LinearRow& row, std::size_t place) {
    if (work_ > limit_) return false;
    const auto found = pivots_.find(row[place].key);
    if (found == pivots_.end()) return false;
    const LinearRow& pivot = found->second;
    const std::size_t least_cost =
        row.size() * product_cost(words(row[place].coefficient), words(pivot[0].coefficient));
    if (work_ + least_cost > limit_) return false;
    eliminate(row, place, pivot, std::identity{}, scratch_, work_);
    normalise(row, work_);
    return true;
  }

  std::size_t limit_;
  std::size_t work_ = 0;
  std::map<Column, LinearRow> pivots_;
  LinearRow scratch_;
};

}  // namespace boxwood::detail::exact

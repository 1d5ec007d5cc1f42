// LinearSystem: a problem's plain constraints as rows of whole numbers, with a column for each
// monomial. An inequality is the equation body − s = 0, with a column of its own for s.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "boxwood/algebra/expander.hpp"
#include "boxwood/algebra/linear/selection.hpp"
#include "boxwood/algebra/row.hpp"
#include "boxwood/model/problem.hpp"

namespace boxwood::detail::exact {

/// The greatest are eliminated first.
struct Column {
  enum class Kind : std::uint8_t { known, variable, nonlinear };

  Kind kind = Kind::known;  ///< a known one has a range: it is a constant, or an inequality's body
  std::uint32_t index = 0;  ///< among those of its kind

  friend bool operator==(Column, Column) = default;
  friend bool operator<(Column a, Column b) {
    return a.kind != b.kind ? a.kind < b.kind : a.index < b.index;
  }
};

using LinearRow = Row<Column, Integer>;

/// It needs upward rounding.
class LinearSystem {
public:
  /// The values of a known column.
  struct Range {
    Interval<long double> values;
    bool excludes_zero = false;  ///< as the body of a strict inequality does
  };

  std::vector<LinearRow> equations;
  std::vector<LinearRow> inequalities;
  std::vector<Range> ranges{{1}};

  /// Constraints that are written as linear get so much work between them, and the others a fifth.
  LinearSystem(const Problem& problem, std::size_t limit)
      : expander_(problem.variables(), most_terms) {
    std::size_t linear_work = 0;
    std::size_t other_work = limit - limit / 5;
    for (const auto& [constraint, nodes, is_linear] : candidates_of(problem)) {
      std::size_t& work = is_linear ? linear_work : other_work;
      if (work > limit) continue;
      if (auto body = expander_.expand(constraint->body(), work, limit)) {
        work += body->size() * term_cost;
        add(*constraint, std::move(*body));
      }
    }
    drop_isolated();
    std::size_t work = 0;
    for (const Draft& draft : drafts_) {
      if (!draft.constraint) continue;
      if (auto whole = whole_multiple(draft.body, work, limit)) make_row(draft, std::move(*whole));
    }
  }

private:
  static constexpr std::size_t most_terms = 64;

  struct Draft {
    const Constraint* constraint;  ///< null once it is dropped
    Polynomial body;
    std::vector<Column> columns;
  };

  /// Of a nonlinear column. If only one draft is left, the sum is its number.
  struct Uses {
    std::size_t count = 0;
    std::size_t sum = 0;
  };

  void add(const Constraint& constraint, Polynomial body) {
    std::vector<Column> columns;
    columns.reserve(body.size());
    for (const Term& term : body) {
      const Column column = columns.emplace_back(column_of(term.monomial));
      if (column.kind != Column::Kind::nonlinear) continue;
      ++uses_[column.index].count;
      uses_[column.index].sum += drafts_.size();
    }
    drafts_.push_back({&constraint, std::move(body), std::move(columns)});
  }

  Column column_of(const Monomial& monomial) {
    if (monomial.empty()) return {};
    if (monomial.size() == 1 && !expander_.atom(monomial[0])) {
      return {Column::Kind::variable, monomial[0]};
    }
    const auto [entry, is_new] = columns_.try_emplace(monomial);
    if (!is_new) return entry->second;
    if (std::ranges::all_of(monomial, [this](auto u) { return expander_.value(u).has_value(); })) {
      Interval<long double> value = 1;
      for (const std::size_t unknown : monomial) value *= expander_.value(unknown).value();
      return entry->second = add_known({value});
    }
    uses_.emplace_back();
    return entry->second = {Column::Kind::nonlinear, static_cast<std::uint32_t>(uses_.size() - 1)};
  }

  Column add_known(const Range& range) {
    ranges.push_back(range);
    return {Column::Kind::known, static_cast<std::uint32_t>(ranges.size() - 1)};
  }

  /// Nothing can cancel a nonlinear term that only one row has, so that row is of no use. In most
  /// nonlinear systems this leaves nothing to eliminate.
  void drop_isolated() {
    std::vector<std::size_t> suspects(uses_.size());
    for (std::size_t i = 0; i < suspects.size(); ++i) suspects[i] = i;
    while (!suspects.empty()) {
      const auto [count, row] = uses_[suspects.back()];
      suspects.pop_back();
      if (count != 1) continue;
      drafts_[row].constraint = nullptr;
      for (const Column column : drafts_[row].columns) {
        if (column.kind != Column::Kind::nonlinear) continue;
        uses_[column.index].sum -= row;
        if (--uses_[column.index].count == 1) suspects.push_back(column.index);
      }
    }
  }

  void make_row(const Draft& draft, WholeMultiple whole) {
    const Constraint& constraint = *draft.constraint;
    const bool is_equation = constraint.relation() == Relation::equal;
    LinearRow& row = (is_equation ? equations : inequalities).emplace_back();
    row.reserve(draft.columns.size() + 1);
    for (std::size_t i = 0; i < draft.columns.size(); ++i) {
      row.push_back({draft.columns[i], std::move(whole.coefficients[i])});
    }
    if (!is_equation) row.push_back({add_known(range_of(constraint)), -whole.factor});
    std::ranges::sort(row, [](const auto& a, const auto& b) { return b.key < a.key; });
  }

  static Range range_of(const Constraint& inequality) {
    const Constraint::Bound& lower = inequality.lower();
    const Constraint::Bound& upper = inequality.upper();
    const Interval<long double> values(lower ? lower->lower() : -infinity<long double>,
                                       upper ? upper->upper() : infinity<long double>);
    return {values, inequality.relation() == Relation::below && values.upper() == 0};
  }

  Expander expander_;
  std::vector<Draft> drafts_;
  std::unordered_map<Monomial, Column> columns_;
  std::vector<Uses> uses_;
};

}  // namespace boxwood::detail::exact

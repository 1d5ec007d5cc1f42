// The first step of compiling a problem: number its subexpressions so that equal ones coincide.
//
// Each rewriting here is an identity over the reals that keeps the domain of definition. Constants
// coincide only if they are certainly the same number: two decimals may differ within one
// enclosure.
//
// A product 0·e says only that e is defined, so it keeps only the operations of e that may not be.
// Each entry of a derivative has such a term, and must not pay for the whole function.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "boxwood/model/expr.hpp"
#include "boxwood/tape/instruction.hpp"

namespace boxwood::detail {

/// Whether a constant has one sign, and neither overflows nor underflows as a double.
inline bool is_in_range(const Interval<long double>& c) {
  return c.mignitude() > 1e-300L && c.magnitude() < 1e300L;
}

/// Whether a constant can scale a term of a sum: it is in range, and so thin that using it in
/// several terms at once loses nothing.
inline bool is_coefficient(const Interval<long double>& c) {
  return is_in_range(c) && c.magnitude() < c.mignitude() * (1 + 1e-14L);
}

/// Whether a factor may be moved across a product or a sum. The values on the way then differ by
/// that factor from those that the user wrote, so this keeps any from 1e-230 to 1e230 in range.
/// A larger or smaller factor stays in its place: it is likely there to bring a variable to scale.
inline bool is_movable(const Interval<long double>& factor) {
  return factor.mignitude() > 1e-75L && factor.magnitude() < 1e75L;
}

class Graph {
public:
  struct Shape {
    Operation operation = Operation::constant;
    std::array<Index, 3> operands{no_index, no_index, no_index};
    int exponent = 0;

    friend bool operator==(const Shape&, const Shape&) = default;
  };

  struct Vertex : Shape {
    std::optional<Interval<long double>> value;
    bool reused = false;  ///< the user wrote it once and used it twice
  };

  /// A vertex as coefficient × core. Either may be missing.
  struct Factors {
    Index coefficient = no_index;
    Index core = no_index;
  };

  /// The variables are the first vertices.
  explicit Graph(std::size_t variables) : vertices_(variables, {{Operation::variable}, {}}) {}

  const Vertex& operator[](Index vertex) const { return vertices_[vertex]; }
  std::size_t size() const { return vertices_.size(); }

  /// The vertex of an expression, which must outlive the graph.
  Index insert(const Expr& expr) {
    visit_operands_first(
        node_of(expr), [this](const ExprNode& node) { return note_use(node); },
        [this](const ExprNode& node) { numbers_.emplace(&node, number(node)); });
    return numbers_.at(&node_of(expr));
  }

  /// From now on, only points where this vertex is defined matter. So later products with 0 leave
  /// out what it is sure to compute.
  void assume_defined(Index root) {
    is_assumed_.resize(size());
    for (std::vector<Index> todo{root}; !todo.empty();) {
      const Index vertex = todo.back();
      todo.pop_back();
      if (vertex == no_index || is_assumed(vertex)) continue;
      is_assumed_[vertex] = true;
      const Vertex& v = vertices_[vertex];
      if (v.operation == Operation::conditional) continue;
      todo.insert(todo.end(), v.operands.begin(), v.operands.end());
    }
  }

  Factors factors(Index vertex) const {
    const Vertex& v = vertices_[vertex];
    if (v.value) return is_coefficient(*v.value) ? Factors{vertex} : Factors{no_index, vertex};
    if (v.operation == operation_of<rule::Multiply>) {
      const auto& first = vertices_[v.operands[0]].value;
      if (first && is_coefficient(*first)) return {v.operands[0], v.operands[1]};
    }
    return {no_index, vertex};
  }

  /// weight × vertex as a plain product, for a weight that is no coefficient.
  Index weighted(const Interval<long double>& weight, Index vertex) {
    return append({{operation_of<rule::Multiply>, {constant(weight), vertex, no_index}}, {}});
  }

private:
  struct ShapeHash {
    std::size_t operator()(const Shape& shape) const {
      auto hash = static_cast<std::size_t>(shape.exponent) * 256 + std::size_t(shape.operation);
      for (const Index operand : shape.operands) hash = hash * 1'000'003 + operand;
      return hash;
    }
  };

  /// Whether the node is numbered already.
  bool note_use(const ExprNode& node) {
    const auto known = numbers_.find(&node);
    if (known == numbers_.end()) return false;
    if (const Index core = factors(known->second).core; core != no_index) {
      vertices_[core].reused = true;
    }
    return true;
  }

  Index number(const ExprNode& node) {
    if (node.operation == Operation::variable) return static_cast<Index>(node.index);
    if (node.operation == Operation::constant) return constant(node.value.value());

    Shape shape{.operation = node.operation, .exponent = node.exponent};
    for (std::size_t i = 0; i < node.operands.size() && node.operands[i]; ++i) {
      const Index operand = numbers_.at(node.operands[i].get());
      shape.operands[i] = is_zero(operand) ? zero_where_defined(operand, operand) : operand;
    }
    if (node.value) return intern(shape, node.value);

    auto& [left, right, third] = shape.operands;
    if (node.operation == operation_of<rule::Multiply>) return product(left, right);
    if (node.operation == operation_of<rule::Divide> && factors(right).core == no_index) {
      const Shape inverse{node.operation, {constant(1), right, no_index}};
      return product(intern(inverse, 1 / vertices_[right].value.value()), left);
    }
    if (node.operation == operation_of<rule::Add>) {
      if (is_zero(left) && is_zero(right)) return zero_where_defined(left, right);
      if (vertices_[left].value == 0 && !node.operands[0]->value) return right;
      if (vertices_[right].value == 0 && !node.operands[1]->value) return left;
      if (left > right) std::swap(left, right);
    }
    return intern(shape);
  }

  /// Pulls coefficients to the front, where a sum absorbs them: (2x)(3y) is 6(xy).
  Index product(Index left, Index right) {
    if (is_zero(left) || is_zero(right)) return zero_where_defined(left, right);
    const Factors a = factors(left);
    const Factors b = factors(right);
    if (!can_gather(a, b)) {
      if (a.core == no_index || b.core == no_index) {  // the constant goes first
        const auto [factor, rest] =
            a.core == no_index ? Factors{left, right} : Factors{right, left};
        return intern({operation_of<rule::Multiply>, {factor, rest, no_index}});
      }
      return plain_product(left, right);
    }
    const Index coefficient = plain_product(a.coefficient, b.coefficient);
    const Index core = plain_product(a.core, b.core);
    if (core == no_index) return coefficient;
    if (coefficient == no_index || vertices_[coefficient].value == Interval<long double>(1)) {
      return core;
    }
    return intern({operation_of<rule::Multiply>, {coefficient, core, no_index}});
  }

  /// Whether the coefficients of two factors may become one, in front of their product.
  bool can_gather(const Factors& a, const Factors& b) const {
    Interval<long double> both = 1;
    for (const Index coefficient : {a.coefficient, b.coefficient}) {
      if (coefficient != no_index) both *= vertices_[coefficient].value.value();
    }
    if (a.core != no_index && b.core != no_index) return is_movable(both);
    return is_in_range(both) || a.core == b.core;
  }

  Index plain_product(Index left, Index right) {
    if (left == no_index || right == no_index) return std::min(left, right);
    if (left > right) std::swap(left, right);
    const Shape shape{operation_of<rule::Multiply>, {left, right, no_index}};
    const auto& a = vertices_[left].value;
    const auto& b = vertices_[right].value;
    if (a && b) return intern(shape, *a * *b);
    return intern(left == right ? Shape{operation_of<rule::Sqr>, {left, no_index, no_index}}
                                : shape);
  }

  /// Whether a vertex is 0, or 0 times a guard.
  bool is_zero(Index vertex) const {
    const Vertex& v = vertices_[vertex];
    if (v.value) return *v.value == 0;
    return v.operation == operation_of<rule::Multiply> && vertices_[v.operands[0]].value == 0;
  }

  Index zero_where_defined(Index a, Index b) {
    if (vertices_[a].value && vertices_[b].value) return constant(0);
    while (guards_.size() <= std::max(a, b)) guards_.push_back(find_guard(guards_.size()));
    const Index guard = join_guards(guard_of(a), guard_of(b));
    if (guard == no_index) return constant(0);
    return intern({operation_of<rule::Multiply>, {constant(0), guard, no_index}});
  }

  bool is_assumed(Index vertex) const { return vertex < is_assumed_.size() && is_assumed_[vertex]; }

  /// A vertex that is defined exactly where this one is; none if that is everywhere. It is a sum of
  /// the topmost operations that may be undefined.
  Index guard_of(Index vertex) const {
    const Index guard = vertex == no_index ? no_index : guards_[vertex];
    return is_assumed(guard) ? no_index : guard;
  }

  Index find_guard(std::size_t vertex) {
    const Vertex& v = vertices_[vertex];
    if (v.value || v.operation == Operation::variable) return no_index;
    bool is_total = v.operation == Operation::whole_power && v.exponent >= 0;
    visit_rule(
        v.operation, [&]<class Rule>(Rule) { is_total = std::derived_from<Rule, rule::Total>; },
        Rules{});
    if (!is_total) return static_cast<Index>(vertex);
    return join_guards(guard_of(v.operands[0]), guard_of(v.operands[1]));
  }

  Index join_guards(Index a, Index b) {
    if (a == no_index || b == no_index || a == b) return std::min(a, b);
    const Index sum = intern({operation_of<rule::Add>, {std::min(a, b), std::max(a, b), no_index}});
    // Guards share their parts as the expression does, so the compiler may not open them.
    vertices_[sum].reused = true;
    return sum;
  }

  Index constant(const Interval<long double>& value) {
    if (!value.is_point()) return append({{}, value});
    const auto [place, is_new] = points_.try_emplace(value.lower(), static_cast<Index>(size()));
    if (is_new) append({{}, value});
    return place->second;
  }

  Index intern(const Shape& shape, const std::optional<Interval<long double>>& value = {}) {
    if (value && value->is_point()) return constant(*value);
    const auto [place, is_new] = shapes_.try_emplace(shape, static_cast<Index>(size()));
    if (is_new) append({shape, value});
    return place->second;
  }

  Index append(const Vertex& vertex) {
    vertices_.push_back(vertex);
    return static_cast<Index>(size() - 1);
  }

  std::vector<Vertex> vertices_;
  std::unordered_map<const ExprNode*, Index> numbers_;
  std::unordered_map<Shape, Index, ShapeHash> shapes_;
  std::unordered_map<long double, Index> points_;
  std::vector<Index> guards_;  // of the first vertices, as far as they have been needed
  std::vector<bool> is_assumed_;
};

}  // namespace boxwood::detail

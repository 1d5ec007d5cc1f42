// A square polynomial system and its derivatives, laid out to be evaluated at many points.
//
// It is made homogeneous by a last coordinate, so a point of n unknowns has n + 1 coordinates. With
// a last coordinate of 1 it is the given system.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "boxwood/contract/homotopy/complex.hpp"
#include "boxwood/contract/homotopy/expander.hpp"

namespace boxwood::detail::homotopy {

/// Polynomials that share a table of monomials.
class PolynomialList {
public:
  explicit PolynomialList(Index coordinates) {
    for (Index i = 0; i < coordinates; ++i) places_.emplace(Monomial{i}, i);
    places_.emplace(Monomial{}, coordinates);
  }

  void add(const Polynomial& p) {
    for (const auto& [monomial, coefficient] : p) {
      terms_.push_back({coefficient.midpoint(), place_of(monomial)});
      coefficients_.push_back(coefficient);
    }
    ends_.push_back(terms_.size());
  }

  std::size_t size() const { return ends_.size(); }

  /// About how many multiplications by a real number take as long as one evaluation.
  std::size_t cost() const { return terms_.size() + 3 * (products_.size() + ends_.size()); }

  /// Here and below, `table` is scratch space, and `values` gets an entry for each polynomial.
  void approximate(const Point& point, Point& table, Point& values) const {
    evaluate(point, Complex{1}, table, values, [this](std::size_t t) { return terms_[t].middle; });
  }

  /// For all values of the coefficients, under upward rounding.
  void enclose(const std::vector<Rectangle>& box, std::vector<Rectangle>& table,
               std::vector<Rectangle>& values) const {
    evaluate(box, Rectangle{K(1)}, table, values,
             [this](std::size_t t) { return coefficients_[t]; });
  }

  /// The sums of the terms' sizes, to which rounding errors are proportional.
  void measure(const std::vector<double>& sizes, std::vector<double>& table,
               std::vector<double>& values) const {
    evaluate(sizes, 1.0, table, values,
             [this](std::size_t t) { return std::abs(terms_[t].middle); });
  }

private:
  struct Product {
    Index left;
    Index right;
  };

  struct Summand {
    double middle;
    Index monomial;
  };

  /// Each product of rectangles can be √2 times too wide, so a monomial is made of its two halves.
  Index place_of(const Monomial& monomial) {
    if (const auto known = places_.find(monomial); known != places_.end()) return known->second;
    const auto middle = monomial.begin() + std::ssize(monomial) / 2;
    const Product product{place_of(Monomial(monomial.begin(), middle)),
                          place_of(Monomial(middle, monomial.end()))};
    products_.push_back(product);
    return places_.emplace(monomial, static_cast<Index>(places_.size())).first->second;
  }

  template <class X, std::invocable<std::size_t> Coefficient>
  void evaluate(const std::vector<X>& point, X one, std::vector<X>& table, std::vector<X>& values,
                Coefficient coefficient) const {
    table.resize(places_.size());
    values.resize(ends_.size());
    X* next = std::copy(point.begin(), point.end(), table.data());
    *next++ = one;
    for (const auto [left, right] : products_) *next++ = table[left] * table[right];
    for (std::size_t i = 0, t = 0; i < ends_.size(); ++i) {
      X sum{};
      for (; t < ends_[i]; ++t) sum = sum + coefficient(t) * table[terms_[t].monomial];
      values[i] = sum;
    }
  }

  std::map<Monomial, Index> places_;  // in the table: the coordinates, 1, and then the products
  std::vector<Product> products_;
  std::vector<Summand> terms_;
  std::vector<K> coefficients_;
  std::vector<std::size_t> ends_;
};

class System {
public:
  /// As many equations as unknowns, none of them constant. It is not laid out yet.
  explicit System(std::vector<Polynomial> equations)
      : last_(static_cast<Index>(equations.size())),
        equations_(std::move(equations)),
        values_(last_ + 1),
        slopes_(last_ + 1) {
    for (const Polynomial& p : equations_) degrees_.push_back(degree_of(p));
  }

  bool is_laid_out() const { return values_.size() == last_; }

  /// Lays out one derivative, or after them their equation, under upward rounding. Returns the
  /// work.
  std::size_t advance() {
    const std::size_t row = values_.size();
    const auto column = static_cast<Index>(slopes_.size() - row * (last_ + 1));
    Polynomial& p = equations_[row];
    if (column == 0) p = made_homogeneous(p, degrees_[row]);
    if (column <= last_) {
      slopes_.add(derivative_of(p, column));
    } else {
      values_.add(p);
    }
    return (column == 0 || column > last_ ? 400 : 100) * p.size();
  }

  std::size_t size() const { return last_; }
  const std::vector<std::size_t>& degrees() const { return degrees_; }
  const PolynomialList& values() const { return values_; }

  /// The Jacobian, by rows of n + 1 entries.
  const PolynomialList& slopes() const { return slopes_; }

private:
  Polynomial made_homogeneous(const Polynomial& p, std::size_t degree) const {
    Polynomial form;
    for (const auto& [monomial, coefficient] : p) {
      Monomial padded = monomial;
      padded.resize(degree, last_);
      form.emplace(std::move(padded), coefficient);
    }
    return form;
  }

  static Polynomial derivative_of(const Polynomial& p, Index coordinate) {
    Polynomial derivative;
    for (const auto& [monomial, coefficient] : p) {
      const auto [first, end] = std::equal_range(monomial.begin(), monomial.end(), coordinate);
      if (first == end) continue;
      Monomial rest = monomial;
      rest.erase(rest.begin() + (first - monomial.begin()));
      derivative.emplace_hint(derivative.end(), std::move(rest),
                              static_cast<double>(end - first) * coefficient);
    }
    return derivative;
  }

  Index last_;
  std::vector<Polynomial> equations_;
  std::vector<std::size_t> degrees_;
  PolynomialList values_;
  PolynomialList slopes_;
};

}  // namespace boxwood::detail::homotopy

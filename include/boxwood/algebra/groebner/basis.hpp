// Basis: polynomials of an ideal, and the reduction of one more by them, a short step at a time.
//
// Each polynomial is a combination of the generators, whichever tasks are done in whichever order.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/algebra/groebner/exponents.hpp"
#include "boxwood/algebra/row.hpp"

namespace boxwood::detail::exact {

template <Coefficient C>
using PackedPolynomial = Row<Exponents, C>;

/// A polynomial to reduce: the S-polynomial of two members, or else the generator `first`.
struct Task {
  std::size_t first = 0;
  std::optional<std::size_t> second{};
};

template <Coefficient C>
class Basis {
public:
  using Member = PackedPolynomial<C>;

  explicit Basis(std::vector<Member> generators = {}) : generators_(std::move(generators)) {}

  std::size_t size() const { return members_.size(); }
  const Member& operator[](std::size_t i) const { return members_[i]; }
  const Exponents& leader(std::size_t i) const { return leaders_[i]; }

  /// Whether it has outgrown its memory, or the time that one step may take.
  bool is_too_large() const { return is_too_large_; }

  /// Whether a polynomial has been started and not yet taken.
  bool is_busy() const { return is_busy_; }

  /// A pair's least common multiple must be within the highest degree.
  void start(const Task& task, std::size_t& work) {
    if (!task.second) return start(generators_[task.first], {}, 0, work);
    const Exponents multiple = lcm(leader(task.first), leader(*task.second));
    start(members_[task.first], multiple / leader(task.first), 0, work);
    reduce_by(*task.second, work);
  }

  /// Starts on a multiple of a polynomial, whose first `kept` terms are not to be reduced.
  void start(const Member& polynomial, const Exponents& factor, std::size_t kept,
             std::size_t& work) {
    current_ = polynomial;
    for (auto& term : current_) term.key = term.key * factor;
    place_ = kept;
    is_busy_ = true;
    lean_words_ = leading_words();
    work += bytes_of(current_);
  }

  /// Removes one term, by the oldest member that can: newer ones have longer coefficients. It
  /// returns false if no leader divides any term.
  bool reduce(std::size_t& work) {
    if (leading_words() > lean_words_ + lean_words_ / 2 + 8) {
      normalise(current_, work);
      lean_words_ = leading_words();
      return true;
    }
    for (; place_ < current_.size(); ++place_) {
      const auto divisor = std::ranges::find_if(leaders_, [this](const Exponents& leader) {
        return leader.divides(current_[place_].key);
      });
      const auto i = static_cast<std::size_t>(divisor - leaders_.begin());
      work += 2 * i;
      if (i == size()) continue;
      reduce_by(i, work);
      return true;
    }
    return false;
  }

  Member take(std::size_t& work) {
    is_busy_ = false;
    normalise(current_, work);
    return std::exchange(current_, {});
  }

  /// Makes the reduced polynomial a member. It returns false if that is 0.
  bool finish(std::size_t& work) {
    Member member = take(work);
    if (member.empty()) return false;
    member.shrink_to_fit();
    bytes_ += bytes_of(member);
    leaders_.push_back(member[0].key);
    members_.push_back(std::move(member));
    is_too_large_ = is_too_large_ || bytes_ > most_bytes;
    return true;
  }

private:
  static constexpr std::size_t most_bytes = 32'000'000;
  static constexpr std::size_t most_terms = 20'000;
  static constexpr std::size_t most_work_in_a_step = 5'000'000;

  std::size_t leading_words() const {
    if constexpr (std::same_as<C, Integer>) {
      if (!current_.empty()) return words(current_[0].coefficient);
    }
    return 1;
  }

  void reduce_by(std::size_t i, std::size_t& work) {
    const Exponents factor = current_[place_].key / leader(i);
    const auto shift = [&factor](const Exponents& monomial) { return monomial * factor; };
    const std::size_t before = work;
    eliminate(current_, place_, members_[i], shift, scratch_, work);
    is_too_large_ = is_too_large_ || work - before > most_work_in_a_step ||
                    current_.size() > most_terms ||
                    current_.size() * division_cost(leading_words(), 0) > 4 * most_work_in_a_step;
  }

  std::vector<Member> generators_;
  std::vector<Member> members_;
  std::vector<Exponents> leaders_;
  Member current_;
  Member scratch_;
  std::size_t place_ = 0;       // no term before it can be reduced
  std::size_t lean_words_ = 0;  // of its leading coefficient, when common factors were last removed
  std::size_t bytes_ = 0;
  bool is_busy_ = false;
  bool is_too_large_ = false;
};

}  // namespace boxwood::detail::exact

// Rehearsal: Buchberger's algorithm modulo a prime, with the criteria of Gebauer and Möller.
//
// It proves nothing. It tells cheaply whether the exact computation is worth making, and which of
// its tasks do not end in 0: most do.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/algebra/groebner/basis.hpp"

namespace boxwood::detail::exact {

class Rehearsal {
public:
  /// A task, and the leader of its result.
  struct Step {
    Task task;
    Exponents leader;
  };

  explicit Rehearsal(const std::vector<PackedPolynomial<Integer>>& generators)
      : basis_(images(generators)) {
    for (std::size_t i = 0; i < generators.size(); ++i) {
      const Exponents& leader = generators[i][0].key;
      waiting_.push_back({{i}, leader, leader.degree()});
    }
  }

  bool has_failed() const {
    return basis_.is_too_large() || basis_.size() > most_members || waiting_.size() > most_waiting;
  }
  bool is_complete() const { return waiting_.empty() && !basis_.is_busy(); }

  const std::vector<Step>& steps() const { return steps_; }

  /// The member whose leader is the least power of an unknown, or else 1.
  std::optional<std::size_t> member_for(std::size_t unknown) const {
    for (const std::size_t i : minimal_) {
      if (basis_.leader(i)[unknown] == basis_.leader(i).degree()) return i;
    }
    return std::nullopt;
  }

  /// Takes one short step, unless it is complete or has failed.
  void advance(std::size_t& work) {
    if (!basis_.is_busy()) return start_next(work);
    if (basis_.reduce(work) || !basis_.finish(work)) return;
    steps_.push_back({current_.task, basis_.leader(basis_.size() - 1)});
    admit(basis_.size() - 1, work);
  }

private:
  static constexpr std::size_t most_waiting = 50'000;
  static constexpr std::size_t most_members = 2'000;

  struct Candidate {
    Task task;
    Exponents multiple{};  ///< of the two leaders
    unsigned sugar = 0;    ///< the degree that it would have if the generators were homogeneous
  };

  static std::vector<PackedPolynomial<Residue>> images(
      const std::vector<PackedPolynomial<Integer>>& generators) {
    std::vector<PackedPolynomial<Residue>> all(generators.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
      for (const auto& [monomial, coefficient] : generators[i]) {
        const Residue residue = residue_of(coefficient);
        if (!residue.is_zero()) all[i].push_back({monomial, residue});
      }
    }
    return all;
  }

  void start_next(std::size_t& work) {
    const auto next = std::ranges::min_element(waiting_, [](const auto& a, const auto& b) {
      return a.sugar != b.sugar ? a.sugar < b.sugar : a.multiple < b.multiple;
    });
    work += 5 * waiting_.size();
    current_ = *next;
    waiting_.erase(next);
    basis_.start(current_.task, work);
  }

  void admit(std::size_t member, std::size_t& work) {
    const Exponents& leader = basis_.leader(member);
    sugars_.push_back(std::max(current_.sugar, leader.degree()));
    if (leader.degree() == 0) {
      waiting_.clear();
    } else {
      drop_chained_pairs(leader, work);
      add_pairs(member, work);
    }
    std::erase_if(minimal_, [&](std::size_t i) { return leader.divides(basis_.leader(i)); });
    minimal_.push_back(member);
  }

  /// A pair follows from those of its two members with the new one, if their multiples are smaller.
  void drop_chained_pairs(const Exponents& leader, std::size_t& work) {
    work += 10 * waiting_.size();
    std::erase_if(waiting_, [&](const Candidate& pair) {
      return pair.task.second && leader.divides(pair.multiple) &&
             lcm(leader, basis_.leader(pair.task.first)) != pair.multiple &&
             lcm(leader, basis_.leader(*pair.task.second)) != pair.multiple;
    });
  }

  /// Of the new pairs it keeps one for each minimal multiple, unless coprime leaders have that.
  void add_pairs(std::size_t member, std::size_t& work) {
    const Exponents& leader = basis_.leader(member);
    std::vector<Candidate> pairs;
    for (const std::size_t i : minimal_) {
      const Exponents multiple = lcm(leader, basis_.leader(i));
      if (multiple.degree() > Exponents::most_degree) continue;
      const unsigned excess =
          std::max(sugars_[i] - basis_.leader(i).degree(), sugars_[member] - leader.degree());
      pairs.push_back({{i, member}, multiple, multiple.degree() + excess});
    }
    const auto is_coprime = [&](const Candidate& pair) {
      return pair.multiple == leader * basis_.leader(pair.task.first);
    };
    for (const Candidate& pair : pairs) {
      const auto makes_needless = [&](const Candidate& other) {
        return other.multiple.divides(pair.multiple) &&
               (other.multiple != pair.multiple || &other < &pair || is_coprime(other));
      };
      if (std::ranges::none_of(pairs, makes_needless)) waiting_.push_back(pair);
    }
    work += pairs.size() * (100 + pairs.size());
  }

  Basis<Residue> basis_;
  std::vector<unsigned> sugars_;
  std::vector<std::size_t> minimal_;  // the members whose leaders no other leader divides
  std::vector<Candidate> waiting_;
  Candidate current_;
  std::vector<Step> steps_;
};

}  // namespace boxwood::detail::exact

// Distance: how far apart two points are, for the orders that spread their results.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/tape/policy.hpp"

namespace boxwood {

/// A policy whose run state has `T length(std::span<const T> steps)`, for two points that differ by
/// `steps[i]` ≥ 0 in each variable. No longer step may give a shorter length. Lengths are only
/// compared, so the square of a distance serves as well as the distance.
template <class D, class T = double>
concept Distance = requires(detail::Started<D, T>& state, std::span<const T> steps) {
  { state.length(steps) } -> std::same_as<T>;
};

struct Norm {
  enum class Kind : std::uint8_t { euclidean, max };

  Kind kind = Kind::euclidean;
  /// Measures each variable as a share of its domain, if that is bounded.
  bool scaled = false;
  /// The variables that count, by Problem::index_of. If none is given, all do.
  std::vector<std::size_t> variables{};

  template <Scalar T>
  auto start(Workspace<T>& workspace) const {
    struct Axis {
      std::size_t variable;
      T weight;
    };
    struct State {
      Kind kind;
      std::vector<Axis> axes;

      T length(std::span<const T> steps) const {
        T total = 0;
        for (const auto& [variable, weight] : axes) {
          const T step = weight * steps[variable];
          total = kind == Kind::max ? std::max(total, step) : total + step * step;
        }
        return total;
      }
    };

    const Box<T>& domain = workspace.domain();
    State state{kind, {}};
    for (std::size_t k = 0; k < (variables.empty() ? domain.size() : variables.size()); ++k) {
      const std::size_t i = variables.empty() ? k : variables[k];
      if (i >= domain.size()) {
        throw std::invalid_argument("a Norm names variable " + std::to_string(i) + " of only " +
                                    std::to_string(domain.size()));
      }
      const T width = domain[i].width();
      const bool has_scale =
          scaled && width >= detail::smallest_normal<T> && width < detail::infinity<T>;
      state.axes.push_back({i, has_scale ? 1 / width : 1});
    }
    return state;
  }
};

}  // namespace boxwood

// PointChooser: picks a point of a box at which many constraints may hold, to raise the lower
// bound.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "boxwood/domain/split_point.hpp"
#include "boxwood/model/split_mix.hpp"
#include "boxwood/tape/policy.hpp"

namespace boxwood {

/// The weight that a point certainly reaches; nothing if it may break a requirement. A point is a
/// box whose sides are points.
template <Scalar T>
using Score = std::function<std::optional<Weight>(const Box<T>&)>;

/// A policy whose run state has `choose(box, score, point)`. It is given the middle of the box as
/// the point, and may move it within the box.
template <class P, class T = double>
concept PointChooser =
    requires(detail::Started<P, T>& state, const Box<T>& box, const Score<T>& score,
             Box<T>& point) { state.choose(box, score, point); };

struct Midpoint {
  template <Scalar T>
  static void choose(const Box<T>& /*box*/, const Score<T>& /*score*/, Box<T>& /*point*/) {}
};

namespace detail {

/// Unlike the standard distributions, it gives the same numbers everywhere.
class RandomNumbers {
public:
  explicit RandomNumbers(std::uint64_t seed) : state_(seed) {}

  /// In [−1, 1).
  double next() { return static_cast<double>(split_mix(state_) >> 11U) * 0x1p-52 - 1; }

private:
  std::uint64_t state_;
};

}  // namespace detail

/// The continuous local search of Christie, Normand and Truchet, algorithm 5. Each try starts at a
/// random point. Each step moves to the best of some random neighbours, and halves their range.
struct LocalSearch {
  std::size_t tries = 1;
  std::size_t steps = 3;
  std::size_t neighbours = 4;
  std::uint64_t seed = 1;

  template <Scalar T>
  auto start(Workspace<T>& workspace) const {
    struct State {
      Workspace<T>* workspace;
      LocalSearch settings;
      detail::RandomNumbers random;
      Box<T> current{};
      Box<T> next{};
      Box<T> trial{};

      void choose(const Box<T>& box, const Score<T>& score, Box<T>& best) {
        if (settings.tries == 0) return;
        std::optional<Weight> record = score(best);
        for (std::size_t attempt = 0; attempt < settings.tries && !workspace->poll(); ++attempt) {
          current = best;
          for (std::size_t i = 0; i < box.size(); ++i) current[i] = detail::split_point(box[i]);
          jump(current, box, 1);
          T range = 1;
          for (std::size_t step = 0; step < settings.steps && !workspace->poll(); ++step) {
            const std::optional<Weight> reached = move(box, score, range /= 2);
            if (reached > record) best = current;
            record = std::max(record, reached);
          }
        }
      }

      /// Goes to the best neighbour, even if it is worse, and returns its score.
      std::optional<Weight> move(const Box<T>& box, const Score<T>& score, T range) {
        std::optional<Weight> highest;
        next = current;
        for (std::size_t k = 0; k < settings.neighbours && !workspace->poll(); ++k) {
          jump(trial = current, box, range);
          const std::optional<Weight> reached = score(trial);
          if (k == 0 || reached > highest) next = trial;
          highest = std::max(highest, reached);
        }
        current = next;
        return highest;
      }

      /// By up to `range` times the radius of each side, or of the point's own size if unbounded.
      void jump(Box<T>& point, const Box<T>& box, T range) {
        for (std::size_t i = 0; i < box.size(); ++i) {
          const T radius = box[i].is_bounded() ? box[i].upper() / 2 - box[i].lower() / 2
                                               : std::max(T{1}, point[i].magnitude());
          const T moved = point[i].lower() + radius * (range * random.next());
          point[i] = std::clamp(std::clamp(moved, -detail::largest<T>, detail::largest<T>),
                                box[i].lower(), box[i].upper());
        }
      }
    };
    return State{&workspace, *this, detail::RandomNumbers(seed)};
  }
};

}  // namespace boxwood

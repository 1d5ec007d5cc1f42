// The connected components of a result's regions. Boxes are joined if they share any point.
//
// Components are disjoint closed sets that hold every solution between them. So no connected set of
// solutions, such as a path, meets two of them, and the solution set has at least as many connected
// pieces as there are components with `has_solution`. The converse is not proved: the solutions in
// one component may fall into many pieces.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "boxwood/search/query/box_tree.hpp"

namespace boxwood {

template <Scalar T = double>
struct Component {
  std::vector<std::size_t> regions;  ///< places in `Result::regions`, in rising order
  Box<T> hull;
  bool has_solution = false;  ///< proved by an inner, unique or interior region; if not, unknown
};

namespace detail {

/// Disjoint sets of the boxes in a tree, joined where they touch. The tree is walked against
/// itself, and two subtrees that are known to be in one set are passed over. That keeps the work
/// near-linear even where each box touches very many, as in high dimensions.
template <Scalar T>
class TouchingBoxes {
public:
  explicit TouchingBoxes(const BoxTree<T>& tree)
      : tree_(&tree), parents_(tree.size()), is_one_set_(tree.nodes().size()) {
    std::iota(parents_.begin(), parents_.end(), std::size_t{0});
    for (std::size_t i = tree.nodes().size(); i-- > 0;) join_within(i);
  }

  /// The first place of the set that holds this one.
  std::size_t leader(std::size_t place) {
    while (parents_[place] != place) place = parents_[place] = parents_[parents_[place]];
    return place;
  }

private:
  using Sides = typename BoxTree<T>::Sides;

  const auto& node(std::size_t i) const { return tree_->nodes()[i]; }

  static bool touch(Sides x, Sides y) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i].upper < y[i].lower || y[i].upper < x[i].lower) return false;
    }
    return true;
  }

  /// The node's descendants are done already.
  void join_within(std::size_t i) {
    const std::size_t first = node(i).first;
    if (node(i).is_leaf()) {
      join_leaves(i, i);
    } else {
      const auto [left, right] = tree_->children(i);
      join_across(left, right);
    }
    std::size_t place = first;
    while (place < node(i).last && leader(place) == first) ++place;
    is_one_set_[i] = place == node(i).last;
  }

  /// The boxes of `i` come before those of `j`.
  void join_across(std::size_t i, std::size_t j) {
    if (!touch(tree_->hull(i), tree_->hull(j))) return;
    if (is_one_set_[i] && is_one_set_[j] && leader(node(i).first) == leader(node(j).first)) return;
    if (node(i).is_leaf() && node(j).is_leaf()) return join_leaves(i, j);
    if (node(i).size() > node(j).size()) {
      const auto [left, right] = tree_->children(i);
      join_across(right, j);
      join_across(left, j);
    } else {
      const auto [left, right] = tree_->children(j);
      join_across(i, left);
      join_across(i, right);
    }
  }

  void join_leaves(std::size_t i, std::size_t j) {
    for (std::size_t a = node(i).first; a < node(i).last; ++a) {
      if (!touch(tree_->box(a), tree_->hull(j))) continue;
      for (std::size_t b = std::max(a + 1, node(j).first); b < node(j).last; ++b) {
        if (touch(tree_->box(a), tree_->box(b))) unite(leader(a), leader(b));
      }
    }
  }

  void unite(std::size_t a, std::size_t b) { parents_[std::max(a, b)] = std::min(a, b); }

  const BoxTree<T>* tree_;
  std::vector<std::size_t> parents_;
  std::vector<bool> is_one_set_;  // by node
};

}  // namespace detail

/// The components come in the order of their first regions.
template <Scalar T>
std::vector<Component<T>> components(const Result<T>& result) {
  const detail::UpwardRounding<T> rounding;
  const detail::BoxTree<T> tree(result);
  detail::TouchingBoxes<T> sets(tree);
  std::vector<std::size_t> leaders(tree.size());
  for (std::size_t place = 0; place < tree.size(); ++place) {
    leaders[tree.region(place)] = sets.leader(place);
  }

  std::vector<Component<T>> found;
  std::vector<std::size_t> numbers(tree.size(), SIZE_MAX);  // of components, by leader
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const Region<T>& region = result.regions[i];
    std::size_t& number = numbers[leaders[i]];
    if (number == SIZE_MAX) {
      number = found.size();
      found.push_back({{}, region.box});
    }
    Component<T>& component = found[number];
    component.regions.push_back(i);
    component.hull |= region.box;
    component.has_solution |=
        region.kind == Kind::inner || region.kind == Kind::unique || region.is_interior;
  }
  return found;
}

}  // namespace boxwood

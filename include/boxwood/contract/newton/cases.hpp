// Cases: a Newton step for each set of equations that compound constraints impose.
//
// Where all alternatives of a disjunction but one hold nowhere in a box, the equations of that one
// hold at each solution there, and count as the problem's own. They depend on the box alone.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

/// A `Step` is made from a workspace and the imposed equations.
template <Scalar T, std::constructible_from<Workspace<T>&, std::span<const Index>> Step>
class Cases {
public:
  explicit Cases(Workspace<T>& workspace) : workspace_(&workspace), plain_(workspace, {}) {}

  /// A copy would point to the original's step.
  Cases(Cases&&) noexcept = default;
  Cases& operator=(Cases&&) noexcept = default;

  /// Takes the equations that every solution in the box satisfies.
  Step& select(const Box<T>& box) {
    find(box, found_);
    return select(found_);
  }

  /// The step is valid until the next selection.
  Step& select(const std::vector<Index>& imposed) {
    if (imposed == imposed_) return step();
    imposed_ = imposed;
    if (!imposed.empty()) {
      if (steps_.size() == most_kept && !steps_.contains(imposed)) steps_.clear();
      current_ = &steps_.try_emplace(imposed, *workspace_, imposed).first->second;
    }
    return step();
  }

  Step& step() { return imposed_.empty() ? plain_ : *current_; }
  const Step& step() const { return imposed_.empty() ? plain_ : *current_; }
  const std::vector<Index>& imposed() const { return imposed_; }

  /// Whether every solution in another box satisfies the selected equations too.
  bool covers(const Box<T>& box) {
    if (imposed_.empty()) return true;
    find(box, found_);
    return std::ranges::includes(found_, imposed_);
  }

private:
  /// A search stays with a case for long, and a table may have very many.
  static constexpr std::size_t most_kept = 64;

  void find(const Box<T>& box, std::vector<Index>& imposed) {
    if (workspace_->tape().choices.empty()) return;
    workspace_->evaluator().load(box);
    workspace_->evaluator().find_imposed(imposed);
  }

  Workspace<T>* workspace_;
  Step plain_;
  std::map<std::vector<Index>, Step> steps_;
  Step* current_ = nullptr;
  std::vector<Index> imposed_;
  std::vector<Index> found_;
};

}  // namespace boxwood::detail

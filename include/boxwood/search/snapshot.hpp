// Snapshot: a search at one moment, from which it can be resumed.
//
// It is a view, which copies and changes nothing. It is valid during the call that it is passed to.
#pragma once

#include <span>
#include <utility>

#include "boxwood/search/core/any_tree.hpp"

namespace boxwood {

template <Scalar T = double>
class Snapshot {
public:
  Snapshot(Result<T> overview, std::span<const Region<T>> settled, const detail::AnyTree<T>& tree)
      : overview_(std::move(overview)), settled_(settled), tree_(&tree) {
    overview_.status = Status::interrupted;
  }

  /// The result without its regions.
  const Result<T>& overview() const { return overview_; }

  /// The regions hold every solution between them. The pending ones come last.
  void for_each(const detail::RegionVisitor<T>& visit) const {
    for (const Region<T>& region : settled_) visit(region);
    const auto caller = detail::FloatMode<T>::current();
    const detail::UpwardRounding<T> rounding;
    tree_->for_each_open([&](const Region<T>& region) {
      caller.set();
      visit(region);
      detail::restore_upward_rounding<T>();
    });
  }

  /// A copy of it all.
  Result<T> result() const {
    Result<T> copy = overview_;
    for_each([&copy](const Region<T>& region) { copy.regions.push_back(region); });
    return copy;
  }

private:
  Result<T> overview_;
  std::span<const Region<T>> settled_;
  const detail::AnyTree<T>* tree_;
};

}  // namespace boxwood

// The regions that a search has settled and not yet handed out, counted against the result limit.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include "boxwood/search/strategy.hpp"

namespace boxwood::detail {

template <Scalar T>
class ResultQueue {
public:
  explicit ResultQueue(std::optional<std::size_t> limit) : limit_(limit) {}

  /// New regions are appended here, and then admitted.
  Regions<T>& regions() { return regions_; }
  bool is_empty() const { return handed_out_ == regions_.size(); }
  std::size_t results() const { return results_; }
  bool has_surplus() const { return has_surplus_; }

  /// One step may settle more regions than the limit allows. The surplus is pending, and a
  /// remainder keeps its reason, so that resuming does not search it.
  template <std::invocable<const Region<T>&> Note>
  void admit(Note note) {
    for (; admitted_ < regions_.size(); ++admitted_) {
      Region<T>& region = regions_[admitted_];
      if (results_ == limit_) {
        region = {.kind = Kind::pending,
                  .box = std::move(region.box),
                  .reason = region.reason == Reason::remainder ? region.reason : Reason::none,
                  .parallelepiped = std::move(region.parallelepiped),
                  .is_redundant = region.is_redundant};
        has_surplus_ = true;
      } else {
        ++results_;
        note(region);
      }
    }
  }

  Region<T> take() {
    Region<T> region = std::move(regions_[handed_out_++]);
    if (is_empty()) {
      regions_.clear();
      handed_out_ = admitted_ = 0;
    }
    return region;
  }

  Regions<T> take_all() {
    regions_.erase(regions_.begin(), regions_.begin() + static_cast<std::ptrdiff_t>(handed_out_));
    handed_out_ = admitted_ = 0;
    return std::exchange(regions_, {});
  }

  std::span<const Region<T>> waiting() const { return std::span(regions_).subspan(handed_out_); }

private:
  std::optional<std::size_t> limit_;
  Regions<T> regions_;
  std::size_t admitted_ = 0;
  std::size_t handed_out_ = 0;
  std::size_t results_ = 0;
  bool has_surplus_ = false;
};

}  // namespace boxwood::detail

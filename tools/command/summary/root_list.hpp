// The proved roots of a result, as plain numbers. Of more than fit a screen, it keeps those nearest
// to the origin, so what it prints does not depend on the order in which they came.
#pragma once

#include <cstddef>
#include <ostream>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "model_facts.hpp"

namespace boxwood::command {

class RootList {
public:
  explicit RootList(bool lists_all) : lists_all_(lists_all) {}

  void add(const Box<double>& root);
  void print(std::ostream& out, const ModelFacts& model) const;

private:
  bool lists_all_;
  std::size_t count_ = 0;
  std::vector<Box<double>> nearest_;  // a heap, with the farthest on top
};

}  // namespace boxwood::command

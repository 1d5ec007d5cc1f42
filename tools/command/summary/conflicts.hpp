// The part of the summary of Max-NCSP that says how many constraints can hold, and which must go.
#pragma once

#include <cstddef>
#include <map>
#include <ostream>
#include <vector>

#include "boxwood/model/problem.hpp"
#include "boxwood/search/result.hpp"
#include "model_facts.hpp"

namespace boxwood::command {

class Conflicts {
public:
  void add(const Region<double>& region);
  void print(std::ostream& out, const ModelFacts& model, const Satisfied& satisfied,
             bool lists_all) const;

private:
  /// The hull of the inner regions that satisfy each set of constraints.
  std::map<std::vector<std::size_t>, Box<double>> hulls_;
};

}  // namespace boxwood::command

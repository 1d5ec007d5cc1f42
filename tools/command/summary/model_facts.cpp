#include "model_facts.hpp"

#include <algorithm>
#include <string>
#include <unordered_set>

#include "numbers.hpp"

namespace boxwood::command {

ModelFacts::ModelFacts(const Problem& given) : problem_(&given) {
  for (const Variable& variable : given.variables()) {
    if (!variable.is_discrete()) ++(variable.is_fixed ? fixed : unknowns);
  }
  for (const Constraint& constraint : given.constraints()) {
    if (constraint.relation() == Relation::equal) {
      ++(detail::variable_made_whole(constraint) ? integralities : equations);
    } else {
      ++(constraint.is_compound() ? compounds : inequalities);
    }
  }
}

bool ModelFacts::has_interval_constant() const {
  if (has_interval_constant_) return *has_interval_constant_;
  bool found = false;
  std::unordered_set<const detail::ExprNode*> seen;
  const auto is_done = [&](const detail::ExprNode& node) {
    return found || !seen.insert(&node).second;
  };
  const auto check = [&](const detail::ExprNode& node) {
    if (node.operation == detail::Operation::constant && !detail::is_sharp(node.value.value())) {
      found = true;
    }
  };
  for (const Constraint& constraint : problem_->constraints()) {
    detail::for_each_atom(constraint, [&](const Constraint& atom) {
      detail::visit_operands_first(detail::node_of(atom.body()), is_done, check);
    });
  }
  return has_interval_constant_.emplace(found);
}

void ModelFacts::print(std::ostream& out, bool drops_constraints) const {
  const auto count_discrete = [](const Problem& searched) {
    return std::ranges::count_if(searched.variables(), &Variable::is_discrete);
  };
  const auto discrete = drops_constraints && integralities > 0
                            ? count_discrete(detail::with_optional_constraints(*problem_))
                            : count_discrete(*problem_);
  std::string kinds = discrete > 0 ? std::to_string(discrete) + " discrete" : "";
  if (fixed > 0) kinds += (kinds.empty() ? "" : ", ") + std::to_string(fixed) + " fixed";
  out << counted(problem_->variables().size(), "variable", "variables")
      << (kinds.empty() ? "" : " (" + kinds + ')') << ", "
      << counted(equations, "equation", "equations") << ", "
      << counted(inequalities, "inequality", "inequalities");
  if (integralities > 0) {
    out << ", " << counted(integralities, "integer constraint", "integer constraints");
  }
  if (compounds > 0) {
    out << ", " << counted(compounds, "compound constraint", "compound constraints");
  }
}

}  // namespace boxwood::command

// Gradient: the partial derivatives of an expression, as expressions, by the chain rule in reverse.
//
// A partial derivative is defined where the expression and every factor of the chain rule are.
// Its term 0·f says so; all entries share that term, and the tape keeps of it only what may be
// undefined. The fingerprints of saved results depend on the form of these expressions.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

#include "boxwood/io/reader/builtins.hpp"

namespace boxwood::detail::reader {

class Gradient {
public:
  /// Throws std::invalid_argument if an operation that is not smooth has a variable under it.
  Gradient(Builder& model, const Expr& function) : zero_(0 * function) {
    const std::vector<Step> steps = trace(function, model.budget);
    std::vector<Term> terms;
    terms.reserve(steps.size());
    for (const Step& step : steps) terms.push_back(differentiate(model, step, terms));
    terms.back().adjoint = one_;
    for (; !terms.empty(); terms.pop_back()) pass_down(steps[terms.size() - 1], terms);
  }

  Expr operator[](const Expr& variable) const {
    const auto found = partials_.find(&node_of(variable));
    return found == partials_.end() ? zero_ : found->second + zero_;
  }

private:
  /// A node, with the places of its operands among the earlier steps.
  struct Step {
    const ExprNode* node;
    std::array<std::uint32_t, 2> operands;
  };

  struct Term {
    Expr value;
    std::array<std::optional<Expr>, 2> slopes = {};  ///< with respect to each operand
    std::optional<Expr> adjoint = std::nullopt;  ///< the function's slope with respect to `value`
  };

  /// Lists the nodes, operands first, and pays for all before any term is built.
  static std::vector<Step> trace(const Expr& function, Budget& budget) {
    std::vector<Step> steps;
    std::unordered_map<const ExprNode*, std::uint32_t> places;
    std::vector<std::uint32_t> operands;  // of the nodes that are being visited
    const auto is_done = [&](const ExprNode& node) {
      const auto [entry, is_new] = places.try_emplace(&node, steps.size());
      if (is_new && node.operands[0] && !node.value) return false;
      if (is_new) steps.push_back({&node, {}});
      operands.push_back(entry->second);
      return true;
    };
    visit_operands_first(node_of(function), is_done, [&](const ExprNode& node) {
      budget.build(8);
      Step step{&node, {}};
      for (std::size_t i = node.operands.size(); i-- > 0;) {
        if (!node.operands[i]) continue;
        if (i < step.operands.size()) step.operands[i] = operands.back();
        operands.pop_back();
      }
      operands.push_back(places.at(&node) = static_cast<std::uint32_t>(steps.size()));
      steps.push_back(step);
    });
    return steps;
  }

  Term differentiate(Builder& model, const Step& step, const std::vector<Term>& terms) const {
    const ExprNode& node = *step.node;
    if (node.value) return {*node.value};
    if (node.operation == Operation::variable) return {model.problem.variables()[node.index].expr};
    const Expr& x = terms[step.operands[0]].value;
    if (node.operation == Operation::whole_power) {
      const long double n = node.exponent;
      return {pow(x, n), {n == 0 ? Expr(0) : n * pow(x, n - 1)}};
    }
    for (const Builtin& function : builtins) {
      if (function.operation != node.operation) continue;
      if (function.derivative == nullptr) refuse(quote(function.name));
      const Value argument{x};
      return {function.apply({model, {&argument, 1}})[0], {function.derivative(x)}};
    }
    const Expr& y = terms[step.operands[1]].value;
    const auto is = [&](Operation operation) { return node.operation == operation; };
    if (is(operation_of<rule::Add>)) return {x + y, {one_, one_}};
    if (is(operation_of<rule::Multiply>)) return {x * y, {y, x}};
    if (is(operation_of<rule::Divide>)) return {x / y, {one_ / y, -x / sqr(y)}};
    if (is(operation_of<rule::RealPower>)) {
      return {pow(x, y), {y * pow(x, y - 1), pow(x, y) * ln(x)}};
    }
    if (is(operation_of<rule::UncertainPower>))
      refuse("a power whose exponent may be whole or not");
    if (is(operation_of<rule::Atan2>)) refuse("'atan2'");
    if (is(Operation::conditional)) refuse("'chi'");
    refuse(is(operation_of<rule::Min>) ? "'min'" : "'max'");
  }

  /// The step's term is the last.
  void pass_down(const Step& step, std::vector<Term>& terms) {
    const Term& term = terms.back();
    if (step.node->operation == Operation::variable)
      partials_.emplace(step.node, term.adjoint.value());
    for (std::size_t i = 0; i < term.slopes.size(); ++i) {
      if (!term.slopes[i] || step.node->operands[i]->value) continue;
      const Expr share = term.adjoint.value() * term.slopes[i].value();
      std::optional<Expr>& adjoint = terms[step.operands[i]].adjoint;
      adjoint = adjoint ? *adjoint + share : share;
    }
  }

  [[noreturn]] static void refuse(const std::string& operation) {
    throw std::invalid_argument("'diff' needs a smooth expression, but this one holds " +
                                operation);
  }

  Expr zero_;  ///< undefined where the function is: 1/x alone would extend ln x to x < 0
  Expr one_ = 1;
  std::unordered_map<const ExprNode*, Expr> partials_;
};

class Jacobians {
public:
  /// A row for each entry of the first argument, and a column for each variable of the others.
  Array of(const Call& call) {
    const Array& functions = call.arguments[0].array();
    if (!functions.shape().is_vector()) {
      throw BadValue(call.arguments[0].place, "'diff' takes a scalar or a vector, but this is " +
                                                  functions.shape().describe());
    }
    std::vector<Expr> variables;
    for (const Value& argument : call.arguments.subspan(1)) {
      call.model.budget.build(argument.array().size());
      for (std::size_t i = 0; i < argument.content.size(); ++i) {
        variables.push_back(argument.content[i]);
        if (node_of(variables.back()).operation != Operation::variable) {
          throw BadValue(argument.place, "'diff' needs a variable here");
        }
      }
    }
    std::shared_ptr<const Gradient> row;
    const std::size_t columns = variables.size();
    return generate(call.model.budget, Shape::matrix(functions.size(), columns), 4,
                    [&](std::size_t i) {
                      if (i % columns == 0) row = gradient(call.model, functions[i / columns]);
                      return (*row)[variables[i % columns]];
                    });
  }

private:
  struct Record {
    Expr function;  ///< keeps the address of its node from being used again
    std::shared_ptr<const Gradient> gradient = nullptr;
  };

  /// Keeps the gradient of a function that is asked for twice, as by a loop over diff(f, x(i)).
  std::shared_ptr<const Gradient> gradient(Builder& model, const Expr& function) {
    const auto [entry, is_new] = records_.try_emplace(&node_of(function), Record{function});
    if (entry->second.gradient) return entry->second.gradient;
    auto made = std::make_shared<const Gradient>(model, function);
    if (!is_new) entry->second.gradient = made;
    return made;
  }

  std::unordered_map<const ExprNode*, Record> records_;
};

}  // namespace boxwood::detail::reader

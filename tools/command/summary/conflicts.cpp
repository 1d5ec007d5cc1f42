#include "conflicts.hpp"

#include <algorithm>
#include <cstdint>

#include "boxwood/io/text.hpp"

namespace boxwood::command {
namespace {

constexpr std::size_t most_groups = 5;
constexpr std::size_t most_names = 12;

/// Numbers count from 0, as in the JSON and in the options.
void print_others(std::ostream& out, const Problem& problem,
                  const std::vector<std::size_t>& satisfied, std::size_t room) {
  std::size_t count = 0;
  for (std::size_t c = 0; c < problem.constraints().size(); ++c) {
    if (std::ranges::binary_search(satisfied, c) || ++count > room) continue;
    out << (count == 1 ? "" : ", ") << '#' << c << " (" << problem.constraints()[c].label() << ')';
  }
  if (count == 0) out << "nothing";
  if (count > room) out << " and " << count - room << " more";
}

}  // namespace

void Conflicts::add(const Region<double>& region) {
  if (region.kind == Kind::inner)
    hulls_.try_emplace(region.satisfies, region.box).first->second |= region.box;
}

void Conflicts::print(std::ostream& out, const ModelFacts& model, const Satisfied& satisfied,
                      bool lists_all) const {
  const Problem& problem = model.problem();
  const std::vector<Constraint>& constraints = problem.constraints();
  Weight total = 0;
  for (const Constraint& constraint : constraints) total += constraint.weight();
  out << "The best points satisfy " << (total == constraints.size() ? "" : "a weight of ")
      << satisfied.lower;
  if (satisfied.upper != satisfied.lower) out << " to " << satisfied.upper;
  out << " of " << total << (total == constraints.size() ? " constraints.\n" : ".\n");

  std::size_t groups = 0;
  for (const auto& [held, hull] : hulls_) {
    if (++groups > most_groups && !lists_all) continue;
    out << "  Within " << hull << ", they leave out\n    ";
    print_others(out, problem, held, lists_all ? SIZE_MAX : most_names);
    out << '\n';
  }
  if (groups > most_groups && !lists_all)
    out << "  and " << groups - most_groups << " more such places; --all lists them\n";
  if (model.equations > 0 && satisfied.upper != satisfied.lower) {
    out << "An equation counts in the upper bound only. Give it a tolerance, as in: a - b in "
           "[-1e-3, 1e-3];\n";
  }
  out << '\n';
}

}  // namespace boxwood::command

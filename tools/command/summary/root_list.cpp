#include "root_list.hpp"

#include <algorithm>
#include <iomanip>
#include <numeric>
#include <optional>
#include <string>

#include "numbers.hpp"

namespace boxwood::command {
namespace {

constexpr std::size_t most_root_lines = 50;
constexpr std::size_t most_coordinates = 100;
constexpr std::size_t most_roots_untabled = 8;
constexpr std::size_t line_width = 100;
constexpr std::size_t table_width = 132;

using Cells = std::vector<std::string>;

double norm_of(const Box<double>& box) {
  double norm = 0;
  for (const Interval<double>& side : box) norm = std::max(norm, side.mignitude());
  return norm;
}

/// The order of lower bounds, from the first variable on.
bool is_before(const Box<double>& a, const Box<double>& b) {
  const auto lower = [](const Interval<double>& side) { return side.lower(); };
  return std::ranges::lexicographical_compare(a, b, {}, lower, lower);
}

bool is_nearer(const Box<double>& a, const Box<double>& b) {
  return norm_of(a) != norm_of(b) ? norm_of(a) < norm_of(b) : is_before(a, b);
}

/// A side round 0 has no digits of its own. It counts as 0 if rounding errors explain its width,
/// which an interval constant of any size could also have caused.
bool is_zero(const Interval<double>& side, const Variable& variable, const ModelFacts& model) {
  if (!side.contains(0)) return false;
  const long double scale = std::min(1.0L, variable.domain.magnitude());
  return side.magnitude() <= 1e-100 * scale ||
         (side.magnitude() <= 1e-12 * scale && !model.has_interval_constant());
}

/// A number for each of the first variables, or an interval where no number would be true.
Cells cells_of(const Box<double>& root, std::size_t variables, const ModelFacts& model) {
  Cells cells;
  for (std::size_t i = 0; i < variables; ++i) {
    const bool vanishes = is_zero(root[i], model.problem().variables()[i], model);
    const std::optional<std::string> number = vanishes ? "0" : plain_number(root[i]);
    cells.push_back(number ? *number : rough_interval(root[i]));
  }
  return cells;
}

/// "x = 1, y = 2", on as many lines as it takes.
Cells lines_of(const Cells& root, const Cells& names, std::size_t left_out) {
  Cells lines;
  const auto append = [&lines](const std::string& item) {
    if (!lines.empty()) lines.back() += ',';
    if (lines.empty() || lines.back().size() + item.size() + 8 > line_width) {
      lines.push_back(item);
    } else {
      lines.back() += ' ' + item;
    }
  };
  for (std::size_t i = 0; i < root.size(); ++i) {
    append(names[i] + (root[i].starts_with('[') ? " in " : " = ") + root[i]);
  }
  if (left_out > 0) append("and " + counted(left_out, "more variable", "more variables"));
  return lines;
}

/// The width of each column, with the gap before it.
std::vector<std::size_t> widths_of(const std::vector<Cells>& rows, const Cells& names) {
  std::vector<std::size_t> widths;
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::size_t width = names[i].size();
    for (const Cells& row : rows) width = std::max(width, row[i].size());
    widths.push_back(width + 2);
  }
  return widths;
}

void print_row(std::ostream& out, const Cells& row, const std::vector<std::size_t>& widths) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    out << std::setw(static_cast<int>(widths[i])) << row[i];
  }
  out << '\n';
}

/// Roots that take several lines are numbered, to show where each begins.
void print_one_by_one(std::ostream& out, const std::vector<Cells>& roots) {
  const bool is_numbered = std::ranges::any_of(roots, [](const Cells& r) { return r.size() > 1; });
  for (std::size_t k = 0; k < roots.size(); ++k) {
    std::string margin = is_numbered ? "  " + std::to_string(k + 1) + ": " : "  ";
    for (const std::string& line : roots[k]) {
      out << margin << line << '\n';
      margin.assign(margin.size(), ' ');
    }
  }
}

}  // namespace

void RootList::add(const Box<double>& root) {
  ++count_;
  if (!lists_all_ && nearest_.size() == most_root_lines) {
    if (!is_nearer(root, nearest_.front())) return;
    std::ranges::pop_heap(nearest_, is_nearer);
    nearest_.pop_back();
  }
  nearest_.push_back(root);
  std::ranges::push_heap(nearest_, is_nearer);
}

void RootList::print(std::ostream& out, const ModelFacts& model) const {
  if (count_ == 0) return;
  const std::vector<Variable>& variables = model.problem().variables();
  Cells names;
  for (const Variable& variable : variables) {
    if (lists_all_ || names.size() < most_coordinates) names.push_back(variable.name);
  }
  std::vector<Box<double>> roots = nearest_;
  std::ranges::sort_heap(roots, is_nearer);
  std::vector<Cells> rows;
  rows.reserve(roots.size());
  for (const Box<double>& root : roots) rows.push_back(cells_of(root, names.size(), model));

  const std::vector<std::size_t> widths = widths_of(rows, names);
  const bool is_table =
      rows.size() > most_roots_untabled &&
      std::accumulate(widths.begin(), widths.end(), std::size_t{0}) <= table_width;
  std::vector<std::size_t> shown;
  for (std::size_t k = 0, lines = 0; k < rows.size(); ++k) {
    if (!is_table) rows[k] = lines_of(rows[k], names, variables.size() - names.size());
    lines += is_table ? 1 : rows[k].size();
    if (lists_all_ || k == 0 || lines <= most_root_lines) shown.push_back(k);
  }
  std::ranges::sort(shown, is_before, [&](std::size_t k) -> const auto& { return roots[k]; });
  std::vector<Cells> listed;
  listed.reserve(shown.size());
  for (const std::size_t k : shown) listed.push_back(std::move(rows[k]));

  out << counted(count_, "proved root", "proved roots");
  if (listed.size() < count_) out << "; the " << listed.size() << " nearest to the origin";
  out << ":\n";
  if (is_table) {
    print_row(out, names, widths);
    for (const Cells& row : listed) print_row(out, row, widths);
  } else {
    print_one_by_one(out, listed);
  }
  if (listed.size() < count_) {
    out << "  and " << count_ - listed.size() << " more; --all or --json gives every root\n";
  }
  out << '\n';
}

}  // namespace boxwood::command

// What a user's policy is given, and what it may offer.
#include <set>

#include "boxwood/core.hpp"
#include "support/catch.hpp"
#include "support/disc.hpp"

using namespace boxwood;

namespace {

/// Written for boxes, though it would accept a parallelepiped.
struct Untyped {
  static auto contract(auto& box) { return box[0].is_empty() ? Verdict::empty : Verdict::unknown; }
  static auto cut(const auto& box, Candidates among) { return bisect(box, among.front()); }
};

struct NotesHints {
  std::set<std::size_t>* running;
  std::set<std::size_t>* focus;

  Verdict contract(Box<double>& /*box*/, const Hints<double>& hints) const {
    if (hints.running) running->insert(hints.running->size());
    if (hints.focus) focus->insert(hints.focus->variables.front());
    return Verdict::unknown;
  }
};

struct CutsAtAThird {
  int* calls;

  template <Scalar T>
  Cut<T> cut(const Parallelepiped<T>& piece, Candidates among) const {
    ++*calls;
    const Interval<T>& side = piece.coordinates()[among.front()];
    return {among.front(), side.lower() + side.width() / 3};
  }
};

/// Bisects [0, 1] into eighths, and holds them back. It has the members that release 0.1 knew, and
/// data and private functions that only share the names of others.
template <bool Merges>
class Eighths {
public:
  struct Node {
    Box<double> domain;
  };

  static Node root() { return {{{0, 1}}}; }
  static bool prune(Node& /*node*/, const Regions<double>& /*regions*/) { return true; }
  auto branch(Node& node, Children<Node>& children, auto& regions) {
    regions.reserve(8);
    const Interval<double> side = node.domain[0];
    if (side.width() <= 0.125) return held_.push_back({Kind::undecided, node.domain});
    children.add(node).domain[0] = {side.lower(), side.midpoint()};
    children.add(node).domain[0] = {side.midpoint(), side.upper()};
  }
  void finish(Regions<double>& regions) {
    for (Region<double>& region : std::exchange(held_, {})) regions.push_back(std::move(region));
  }
  void absorb(Region<double>&& region, Regions<double>& /*regions*/)
    requires Merges
  {
    held_.push_back(std::move(region));
  }

  int bytes = 0;

private:
  void abandon() {}

  Regions<double> held_;
  [[maybe_unused]] int news = 0;  // NOLINT(readability-identifier-naming)
};

using Piece = Parallelepiped<double>;
static_assert(Contractor<ParametricHansenSengupta, double, Piece> &&
              !Contractor<Hc4, double, Piece>);
static_assert(Contractor<Sequence<Hc4, Fixpoint<ParametricHansenSengupta>>, double, Piece>);
static_assert(Contractor<Untyped> && !Contractor<Untyped, double, Piece>);
static_assert(Splitter<Untyped> && !Splitter<Untyped, double, Piece>);
static_assert(Splitter<CutsAtAThird, double, Piece> && !Splitter<CutsAtAThird>);
static_assert(DeferringStrategy<Roots<>> && MergingStrategy<Roots<>> && !BoundingStrategy<Roots<>>);
static_assert(BoundingStrategy<MaxNcsp<>> && ResumingStrategy<Manifolds<>> &&
              !DeferringStrategy<Dmbc<>>);

}  // namespace

TEST_CASE("a policy gets the slopes of the constraints, unless one may jump") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(sqr(x) == 3 * y, 1 / y >= 0);
  Workspace<double> workspace(p);
  const auto jacobian = workspace.jacobian({{1, 2}, {1, 2}});
  REQUIRE(jacobian);
  CHECK(jacobian->at(0) == Box<double>{{2, 4}, -3});
  CHECK(jacobian->at(1)[0] == 0);
  CHECK(jacobian->at(1)[1].contains(Interval(0.25, 1)));
  const Box<double> at_pole{{1, 2}, {-1, 1}};
  CHECK(workspace.gradient(0, at_pole));
  CHECK_FALSE(workspace.gradient(1, at_pole));
  CHECK_FALSE(workspace.jacobian(at_pole));
  CHECK_THROWS_WITH(workspace.gradient(2, at_pole), Catch::Contains("no constraint 2"));
}

TEST_CASE("a contractor is told the running constraints and the block in focus") {
  std::set<std::size_t> running;
  std::set<std::size_t> focus;
  const AnyContractor<> contractor = NotesHints{&running, &focus} >> Hc4{};
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  Problem region = p;
  region.add(sqr(x) + sqr(y) <= 3, x * y <= 0.5);
  BranchAndPrune{region, Uca6Plus{contractor, AnySplitter<>(Columns{})}, {.precision = 0.1}}.run();
  CHECK(running == std::set<std::size_t>{1, 2});
  p.add(sqr(x) == 2, sqr(y) == 2 + x / 2);
  CHECK(BranchAndPrune{p, Roots{contractor}}.run().count(Kind::unique) == 4);
  CHECK(focus == std::set<std::size_t>{0, 1});
}

TEST_CASE("TopSearch finds the gaps itself after a contractor that does not report them") {
  Problem p;
  p.add(sqr(p.variable("x", -4, 4)) >= 1);
  CHECK(BranchAndPrune{p, DmbcPlus{Untyped{}, TopSearch{}}}.run().stats.gap_splits == 1);
}

TEST_CASE("a splitter of parallelepipeds cuts the pieces of a manifold") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(sqr(x) + sqr(y) == 1);
  int calls = 0;
  const Manifolds strategy{Hc4{} >> ParametricHansenSengupta{}, CutsAtAThird{&calls}};
  const Result result = BranchAndPrune{p, strategy, {.precision = 0.05}}.run();
  CHECK(calls > 100);
  CHECK(result.count(Kind::manifold) == result.regions.size());
  CHECK(std::ranges::all_of(result, [](const auto& piece) { return piece.box.width() <= 0.05; }));
  for (int k = 0; k < 100; ++k) REQUIRE(test::holding(result, {std::cos(k), std::sin(k)}) >= 1);
}

TEMPLATE_TEST_CASE("a checkpoint loses and doubles nothing that a strategy holds back", "",
                   Eighths<false>, Eighths<true>) {
  Problem p;
  p.variable("x", 0, 1);
  int checkpoints = 0;
  const Result result =
      BranchAndPrune{p, TestType{}}.run_with_checkpoints(0, [&](const Result<double>& saved) {
        ++checkpoints;
        CHECK(test::volume(saved) == 1);
      });
  CHECK(checkpoints > 0);
  CHECK(result.regions.size() == 8);
  CHECK(test::volume(result) == 1);
}

TEST_CASE("settings need no order") {
  const Problem p = test::unit_disc();
  const Settings settings{.precision = 0.25};
  CHECK(BranchAndPrune{p, DmbcPlus{}, settings}.precision() == 0.25);
  CHECK(BranchAndPrune{p, DmbcPlus{}, {}}.precision() < 0.25);
  CHECK(BranchAndPrune{p, DmbcPlus{}, {}, {}}.precision() < 0.25);
  Result stopped = BranchAndPrune{p, DmbcPlus{}, {.precision = 0.5, .node_limit = 3}}.run();
  const BranchAndPrune resumed{p, std::move(stopped), DmbcPlus{}, {.precision = 0.125}};
  CHECK(resumed.precision() == 0.125);
  static_assert(std::same_as<decltype(BranchAndPrune{p, Dmbc{}, settings, with<long double>}),
                             BranchAndPrune<Dmbc<>, Dfs, long double>>);
}

TEST_CASE("roots that are sought with too few equations say so") {
  Problem p;
  const Expr x = p.variable("x", 0, 1), y = p.variable("y", 0, 1);
  p.add(x == sqr(y));
  const Result result = find_roots(p, {.precision = 0.01});
  REQUIRE(result.regions.size() == 1);
  CHECK(result.regions[0].reason == Reason::underdetermined);
  p.add(2 * x == 2 * sqr(y));
  CHECK(find_roots(p, {.precision = 0.01}).regions.at(0).reason == Reason::dependent);
}

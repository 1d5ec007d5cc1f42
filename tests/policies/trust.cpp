// A policy that does what the manual asks, and no more, cannot cause a false proof or a loss.
#include <cfenv>
#include <map>
#include <sstream>

#include "boxwood/core.hpp"
#include "support/catch.hpp"
#include "support/disc.hpp"
#include "support/host_mode.hpp"

using namespace boxwood;
using I = Interval<double>;

namespace {

/// Right for the plate below, and for no other problem.
struct Hole {
  static Verdict contract(Box<double>& box) {
    return Box<double>(2, {-0.5, 0.5}).contains(box) ? Verdict::empty : Verdict::unknown;
  }
};

/// It knows the plate too, and does not inherit the promise of its base.
struct DerivedHole : Hc4 {
  static Hole start(Workspace<double>& /*workspace*/) { return {}; }
};

/// Keeps the solutions of a box, but gives back a box that is larger, or empty.
struct Careless {
  static Verdict contract(Box<double>& box) {
    if (box[0].upper() < -1.5) box[0] = I::empty();
    box[1] = {-2, 2};
    return Verdict::unknown;
  }
};

/// Works on whichever problem it is started on, and counts those.
struct Generic {
  int* starts;

  auto start(Workspace<double>& workspace) const {
    ++*starts;
    return Hc4{}.start(workspace);
  }
  friend bool reads_workspace(const Generic& /*contractor*/) { return true; }
};

/// As a policy of any kind, it leaves the rounding mode changed.
struct RoundsDown {
  static Verdict contract(Box<double>& /*box*/) {
    std::fesetround(FE_DOWNWARD);
    return Verdict::unknown;
  }
  static Cut<double> cut(const Box<double>& box, Candidates candidates) {
    std::fesetround(FE_DOWNWARD);
    return bisect(box, candidates.front());
  }
};

/// Counts the calls that are not made with upward rounding.
struct ChecksRounding {
  int* faults;

  Verdict contract(Box<double>& /*box*/) const {
    const volatile double tiny = 1e-300;
    *faults += 1 + tiny > 1 ? 0 : 1;
    return Verdict::unknown;
  }
};

/// Covers its box with cells of a fixed grid, which stick out of it.
struct FixedGrid {
  static void pave(const Subproblem<double>& job) {
    for (int i = -4; i < 4; ++i) {
      for (int j = -4; j < 4; ++j) {
        const Box<double> cell{{i / 2.0, (i + 1) / 2.0}, {j / 2.0, (j + 1) / 2.0}};
        if (cell.overlaps(job.box)) job.add(cell, job.test(cell));
      }
    }
  }
};

/// Leaves out (−1, 1), where no point satisfies all constraints.
struct SkipsTheMiddle {
  static Cut<double> cut(const Box<double>& box, Candidates candidates) {
    return box[0].contains(I(-1, 1)) ? Cut<double>{0, -1, 1} : bisect(box, candidates.front());
  }
};

/// A std::map drops the second of two nodes that are equally wide.
struct ByWidth {
  template <SearchNode Node>
  struct Store {
    std::map<double, Node> nodes;

    bool empty() const { return nodes.empty(); }
    void push(const Node& node) { nodes.emplace(node.domain.hull().width(), node); }
    Node pop() { return std::move(nodes.extract(nodes.begin()).mapped()); }
  };

  template <SearchNode Node>
  Store<Node> store(Workspace<double>& /*workspace*/) const {
    return {};
  }
};

/// Refutes the pieces above the x-axis, and thins the others to nothing across the manifold where
/// they hold no solution. Both keep every solution of `y <= 0`.
struct LowerHalf {
  static Verdict contract(Parallelepiped<double>& piece) {
    if (piece.hull()[1].lower() > 0.5) return Verdict::empty;
    if (piece.hull()[1].lower() > 0) {
      Box<double> coordinates = piece.coordinates();
      coordinates[0] = coordinates[0].upper();
      piece.set_coordinates(coordinates);
    }
    return Verdict::unknown;
  }
};

struct Square {
  Problem p;
  Expr x = p.variable("x", -2, 2);
  Expr y = p.variable("y", -2, 2);

  Result<double> pave(const AnyContractor<>& contractor,
                      const AnySplitter<>& splitter = Columns{}) const {
    return BranchAndPrune{p, Uca6Plus{contractor, splitter}, {.precision = 0.05}}.run();
  }
};

}  // namespace

TEST_CASE_METHOD(Square, "a contractor that knows its problem is not run on the negations") {
  p.add(max(abs(x), abs(y)) > 0.5);
  const auto contractor =
      GENERATE(as<AnyContractor<>>{}, Hole{}, Hc4{} >> Hole{}, Fixpoint{Hole{}},
               AnyContractor<>(Hc4{}) >> AnyContractor<>(Hole{}), DerivedHole{});
  const Result result = pave(contractor);
  CHECK(test::holding(result, {0, 0}, Kind::inner) == 0);
  CHECK(test::volume(result, Kind::inner).lower() <= 15);
  CHECK(test::volume(result, Kind::inner).lower() > 14.5);

  Workspace<double> workspace(p);
  CHECK(ComplementaryBoxing(workspace, contractor).test(workspace.domain()) == Truth::unknown);
}

TEST_CASE_METHOD(Square, "a contractor that reads its workspace is started on each negation") {
  p.add(in(sqr(x) + sqr(y), 1, 2));
  int starts = 0;
  pave(Bc4{} >> Generic{&starts});
  CHECK(starts == 3);
  pave(Hole{} >> Generic{&(starts = 0)});
  CHECK(starts == 1);
}

TEST_CASE_METHOD(Square, "a variable that cancels does not confuse a negation") {
  p.add(sqr(x + y - x) >= 1, x - x <= Interval(-1, 1) || y >= -3);
  const Result result = pave(Hc4{});
  CHECK(test::volume(result, Kind::inner).lower() <= 8);
  CHECK(test::volume(result, Kind::inner).lower() > 7.99);
}

TEST_CASE_METHOD(Square, "a box that a contractor grows or empties proves nothing false") {
  p.add(y >= 0.25, x >= -1, x <= y);
  const Result result = pave(Careless{} >> Hc4{} >> Careless{});
  for (const Region<double>& region : result) {
    REQUIRE_FALSE(region.box.is_empty());
    if (region.kind == Kind::inner) REQUIRE(region.box[1].lower() >= 0.25);
  }
  CHECK(test::volume(result).upper() >= 3.71875);
  CHECK(test::volume(result, Kind::inner).lower() > 3.5);
}

TEST_CASE_METHOD(Square, "a policy that changes the rounding mode changes it for no other") {
  p.add(sqr(x) + sqr(y) <= 1);
  int faults = 0;
  const ChecksRounding check{&faults};
  test::check_covers_disc(pave(check >> RoundsDown{} >> check, RoundsDown{}));
  std::fesetround(FE_TONEAREST);
  CHECK(faults == 0);
}

TEST_CASE_METHOD(Square, "the parts of a secondary solver count only within its box") {
  p.add(x >= 0.2, sqr(x) + sqr(y) <= 3);
  const Uca6Plus strategy{
      AnyContractor<>(Hc4{}), AnySplitter<>(Columns{}), {.d_stop = 2}, FixedGrid{}};
  const Result result = BranchAndPrune{p, strategy, {.precision = 0.1}}.run();
  CHECK(test::holding(result, {0.7, 0.2}, Kind::inner) == 1);
  CHECK(test::holding(result, {0.1, 0.2}) == 0);
}

TEST_CASE("Max-NCSP searches a gap, which holds no solution but may hold the best points") {
  Problem p;
  const Expr x = p.variable("x", -4, 4);
  p.add(sqr(x - 0.5) <= 0.01, sqr(x - 0.55) <= 0.01, abs(x) >= 1);
  const auto splitter = GENERATE(as<AnySplitter<>>{}, SkipsTheMiddle{}, TopSearch{});
  const Result result = BranchAndPrune{p, MaxNcsp{Midpoint{}, splitter}, {.precision = 0.01}}.run();
  CHECK(result.satisfied == Satisfied{2, 2});
  CHECK(test::holding(result, {0.52}) >= 1);
}

TEST_CASE("an order that drops a node is an error, and the result still holds every solution") {
  BranchAndPrune search{test::unit_disc(), DmbcPlus{}, ByWidth{}, {.precision = 0.1}};
  CHECK_THROWS_WITH(search.run(), Catch::Contains("an order has lost nodes"));
  const Result result = search.run();
  CHECK(result.status == Status::interrupted);
  test::check_covers_disc(result);
}

TEST_CASE_METHOD(Square, "a contractor of parallelepipeds removes pieces, and voids no proof") {
  p.add(sqr(x) + sqr(y) == 1);
  const Result result =
      BranchAndPrune{p, Manifolds{Hc4{} >> LowerHalf{}}, {.precision = 0.05}}.run();
  CHECK(test::holding(result, {0, 1}) == 0);
  for (int k = 1; k < 31; ++k)
    CHECK(test::holding(result, {std::cos(k / 10.0), -std::sin(k / 10.0)}) >= 1);
  for (const Region<double>& region : result) {
    // The circle passes between the two faces.
    const Parallelepiped<double>& piece = *region.parallelepiped;
    const auto excess = [&](double across) {
      Parallelepiped<double> point = piece;
      point.set_coordinates({across, piece.coordinates()[1].midpoint()});
      return sqr(point.hull()[0]) + sqr(point.hull()[1]) - 1;
    };
    CHECK(
        (excess(piece.coordinates()[0].lower()) * excess(piece.coordinates()[0].upper())).lower() <=
        0);
  }
}

TEST_CASE("a search gives the same result in every mode of its host") {
  Problem p;
  const Expr x = p.variable("x", 0, 2), y = p.variable("y", 0, 1e-310);
  p.add(x == 1 + y);
  const auto texts = test::texts_in_every_mode([&] {
    std::ostringstream text;
    for (const Result<double>& result : {solve(p), find_roots(p)}) {
      text << result.method << ' ' << result.count(Kind::unique) << ' ' << result.regions.size()
           << '\n';
    }
    Workspace<double> workspace(p);
    Box<double> box = workspace.domain();
    Hc4{}.start(workspace).contract(box);
    text << (box[0].upper() > 1);
    return text.str();
  });
  CHECK(texts == std::set<std::string>{"parallelepiped 0 1\nroots 0 1\n1"});
}

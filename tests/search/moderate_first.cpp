#include "boxwood/search/order/moderate_first.hpp"

#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/regions.hpp"

using namespace boxwood;

namespace {

/// Its tree never ends below 0.75. The nodes above 0.5 are remote.
struct Bottomless {
  struct Node {
    Box<double> domain;
    int remoteness = 0;
  };

  static Node root() { return {{{0, 1}}}; }
  static bool prune(Node& node, Regions<double>& regions) {
    if (node.domain[0].upper() <= 0.75 || node.domain[0].lower() < 0.75) return true;
    regions.push_back({Kind::undecided, node.domain});
    return false;
  }
  static void branch(Node& node, Children<Node>& children, Regions<double>& /*regions*/) {
    const Interval<double> side = node.domain[0];
    children.add(node).domain[0] = {side.lower(), side.midpoint()};
    Node& upper = children.add(node);
    upper.domain[0] = {side.midpoint(), side.upper()};
    upper.remoteness = side.midpoint() >= 0.5 ? 5 : 0;
  }
};

}  // namespace

TEST_CASE("a subtree that never ends holds back no other") {
  const Problem problem = test::model_of("x in [0,1]; Constraints x>=0");
  const Settings settings{.node_limit = 20'000};
  CHECK(BranchAndPrune{problem, Bottomless{}, Dfs{}, settings}.run().count(Kind::undecided) == 0);
  const Result fair = BranchAndPrune{problem, Bottomless{}, ModerateFirst{}, settings}.run();
  CHECK(fair.count(Kind::undecided) == 1);
  CHECK(test::volume(fair).contains(1));
}

TEST_CASE("moderate roots come first, whichever side the others lie on") {
  const Result first =
      find_roots(test::model_of("x in [-1e7,1e7]; Constraints sin(x)=0.5"), {.result_limit = 20});
  CHECK(std::ranges::count_if(first, [](const Region<double>& region) {
          return region.kind == Kind::unique && region.box[0].magnitude() < 16;
        }) == 10);
}

TEST_CASE("its nodes stay few") {
  const Problem problem =
      test::model_of("x in [1,2]; y in [1,2]; Constraints sin(1e7*x*y)=0.3; sin(1e7*x/y)=0.4");
  CHECK(find_roots(problem, {.node_limit = 30'000}).stats.waiting < 15'000);
}

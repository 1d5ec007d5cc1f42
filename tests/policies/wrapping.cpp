// Policies that wrap the library's own, and failures between one policy's call and the next.
#include <atomic>
#include <cfenv>
#include <memory>
#include <stdexcept>
#include <vector>

#include "boxwood/core.hpp"
#include "support/catch.hpp"

using namespace boxwood;

namespace {

bool rounds_upward() {
  const volatile double tiny = 1e-30;
  const volatile double sum = 1 + tiny;
  return sum > 1;
}

template <class Policy>
using RunState = decltype(std::declval<const Policy&>().start(std::declval<Workspace<double>&>()));

/// Runs a contractor on other constraints, which follow from the problem's.
template <class C>
struct OnImplied {
  Problem implied;

  struct State {
    std::shared_ptr<Workspace<double>> own;
    RunState<C> inner;

    Verdict contract(Box<double>& box, const Hints<double>& hints) const {
      return inner.contract(box, hints);
    }
  };

  State start(Workspace<double>& /*workspace*/) const {
    const auto own = std::make_shared<Workspace<double>>(implied);
    return {own, C{}.start(*own)};
  }
};

/// Halves [0, 8] for ever, and makes its second child of the parent itself.
struct Halving {
  struct Node {
    Box<double> domain;
  };

  int failing_call = 0;
  long calls = 0;

  static Node root() { return {{{0, 8}}}; }
  bool prune(Node& /*node*/, Regions<double>& /*regions*/) {
    if (++calls == failing_call) throw std::runtime_error("pruning failed");
    return true;
  }
  static void branch(Node& node, Children<Node>& children, Regions<double>& /*regions*/) {
    const Interval<double> side = node.domain[0];
    children.add(node).domain[0] = {side.lower(), side.midpoint()};
    node.domain[0] = {side.midpoint(), side.upper()};
    children.add(node);
  }
  /// It only shares its name with the optional member.
  int incumbent() const { return failing_call; }
};

/// Depth first, but only the first of its stores takes a node.
struct FailsInWorkers {
  std::atomic<int>* stores;

  template <class Node>
  struct Store {
    bool fails;
    std::vector<Node> nodes{};

    bool empty() const { return nodes.empty(); }
    void push(Node node) {
      if (fails) throw std::runtime_error("storing failed");
      nodes.push_back(std::move(node));
    }
    Node pop() {
      Node node = std::move(nodes.back());
      nodes.pop_back();
      return node;
    }
    std::vector<Node> share() { return {pop()}; }
  };

  template <class Node>
  Store<Node> store(Workspace<double>& /*workspace*/) const {
    return {(*stores)++ > 0};
  }
};

/// Wraps Roots, leaves rounding to nearest after each call, and counts the calls that begin so.
struct Untidy {
  static constexpr const char* name = "untidy";
  std::atomic<int>* unrestored;

  struct Call {
    explicit Call(std::atomic<int>* count) { *count += rounds_upward() ? 0 : 1; }
    ~Call() { std::fesetround(FE_TONEAREST); }
  };

  struct State {
    using Node = RunState<Roots<>>::Node;
    RunState<Roots<>> inner;
    std::atomic<int>* count;

    // clang-format off
    Node root() const { return inner.root(); }
    bool prune(Node& node, Regions<double>& out) const { const Call call(count); return inner.prune(node, out); }
    void branch(Node& node, Children<Node>& children, Regions<double>& out) const { const Call call(count); inner.branch(node, children, out); }
    void finish(Regions<double>& out) const { const Call call(count); inner.finish(out); }
    void absorb(Region<double>&& region, Regions<double>& out) const { const Call call(count); inner.absorb(std::move(region), out); }
    Node node_of(const Region<double>& region) const { const Call call(count); return inner.node_of(region); }
    // clang-format on
  };

  State start(Workspace<double>& workspace) const { return {Roots{}.start(workspace), unrestored}; }
};

struct KeepsPieces {
  static Verdict contract(Parallelepiped<double>& /*piece*/) { return Verdict::unknown; }
};

Problem zero_to_eight() {
  Problem p;
  p.add(p.variable("x", 0, 8) <= 9);
  return p;
}

}  // namespace

TEMPLATE_TEST_CASE("hints may be passed on to a contractor on another workspace", "", Hc4, Shaving,
                   HansenSengupta, ParametricHansenSengupta) {
  Problem p;
  const Expr x = p.variable("x", -9, 9), y = p.variable("y", -9, 9);
  Problem implied = p;
  p.add(sqr(x) + sqr(y) == 25, x * y == 12);
  implied.add(sqr(x + y) == 49);
  const Roots strategy{OnImplied<TestType>{implied} >> Hc4{}, TopSearch{}};
  CHECK(BranchAndPrune{p, strategy}.run().count(Kind::unique) == 4);
}

TEST_CASE("a parent stands for its children when one throws, though branch has changed it") {
  BranchAndPrune search{zero_to_eight(), Halving{2}};
  CHECK_THROWS_WITH(search.next(), "pruning failed");
  double length = 0;
  while (const auto region = search.next()) length += region->box[0].width();
  CHECK(length == 8);
}

TEST_CASE("the caller gets what an order has thrown as a worker began") {
  std::atomic<int> stores = 0;
  BranchAndPrune search{zero_to_eight(), Halving{}, FailsInWorkers{&stores}, {.threads = 2}};
  CHECK_THROWS_WITH(search.run(), "storing failed");
}

TEST_CASE("upward rounding is set again before a strategy merges or resumes") {
  Problem p;
  const Expr x = p.variable("x", -20, 20), y = p.variable("y", -20, 20);
  p.add(sin(3 * x) + cos(y * x) == 0.1, cos(2 * y) == sin(x + y));
  std::atomic<int> unrestored = 0;
  const Untidy strategy{&unrestored};
  Result stopped = BranchAndPrune{p, strategy, {.node_limit = 200}}.run();
  REQUIRE(stopped.count(Kind::pending) > 1);
  BranchAndPrune{p, std::move(stopped), strategy, {.threads = 2}}.run();
  CHECK(unrestored == 0);
}

TEST_CASE("contracting a piece outside a search leaves the caller's rounding mode") {
  Workspace<double> workspace(zero_to_eight());
  Parallelepiped<double> piece(workspace.domain());
  (KeepsPieces{} >> Hc4{}).start(workspace).contract(piece);
  CHECK_FALSE(rounds_upward());
}

static_assert(requires(RunState<MaxNcsp<>> state) { state.news(true); });

// A contractor, a splitter and an order of one's own, in the library's search.

#include <algorithm>
#include <boxwood/core.hpp>
#include <iostream>
#include <utility>
#include <vector>

using namespace boxwood;

/// The problem is symmetric in x and y, so it is enough to look where x ≤ y.
struct Ascending {
  static Verdict contract(Box<double>& box) {
    if (box[0].lower() > box[1].upper()) return Verdict::empty;
    const Interval<double> shared(box[0].lower(), box[1].upper());
    box &= {shared, shared};
    return Verdict::unknown;
  }
};

/// Cuts at zero where it can, so that signs are known early.
struct SignsFirst {
  static Cut<double> cut(const Box<double>& box, Candidates candidates) {
    for (const std::size_t i : candidates) {
      if (box[i].contains_in_interior(0)) return {i, 0};
    }
    return bisect(box, candidates.front());
  }
};

/// Explores the box that reaches farthest to the left.
struct Leftmost {
  template <SearchNode Node>
  struct Heap {
    std::vector<Node> nodes;

    static double key(const Node& node) { return -node.domain.hull()[0].lower(); }
    bool empty() const { return nodes.empty(); }
    void push(Node node) {
      nodes.push_back(std::move(node));
      std::ranges::push_heap(nodes, {}, key);
    }
    Node pop() {
      std::ranges::pop_heap(nodes, {}, key);
      Node node = std::move(nodes.back());
      nodes.pop_back();
      return node;
    }
  };

  template <SearchNode Node>
  Heap<Node> store(Workspace<double>& /*workspace*/) const {
    return {};
  }
};

int main() {
  Problem p;
  const Expr x = p.variable("x", -9, 9), y = p.variable("y", -9, 9);
  p.add(sqr(x) + sqr(y) == 25, x * y == 12);
  BranchAndPrune search{p, Roots{Ascending{} >> Hc4{}, SignsFirst{}}, Leftmost{}};
  search.run([](const Region<double>& region) { std::cout << region << '\n'; });
}

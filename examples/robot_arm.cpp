// Every pose in which a planar arm of three links puts its hand at a target, at a given angle.
// It chooses the policies itself, and takes the poses one at a time.

#include <boxwood/core.hpp>
#include <iostream>

int main() {
  using namespace boxwood;
  Problem p;
  const Expr shoulder = p.variable("shoulder", -pi(), pi());
  const Expr elbow = p.variable("elbow", -pi(), pi());
  const Expr wrist = p.variable("wrist", -pi(), pi());
  const Expr forearm = shoulder + elbow;
  const Expr hand = forearm + wrist;
  p.add(0.5_iv * cos(shoulder) + 0.4_iv * cos(forearm) + 0.1_iv * cos(hand) == 0.6_iv,
        0.5_iv * sin(shoulder) + 0.4_iv * sin(forearm) + 0.1_iv * sin(hand) == 0.3_iv,
        hand == pi() / 4);

  BranchAndPrune search{
      p, Roots{Fixpoint{Hc4{} >> HansenSengupta{}}, RoundRobin{}}, Bfs{}, {.time_limit = 10}};
  while (const auto pose = search.next()) std::cout << *pose << '\n';
  std::cout << search.status() << " after " << search.stats().nodes << " nodes\n";
}

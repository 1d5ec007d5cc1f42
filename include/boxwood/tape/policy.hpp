// How a policy is started, and how its members are told from mistaken ones.
//
// A policy holds only settings. If it needs more, its `start(workspace)` returns its run state,
// which may keep a reference to the workspace.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "boxwood/tape/workspace.hpp"

namespace boxwood::detail {

/// An argument that suits any parameter.
struct Anything {
  template <class X>
  operator X&() const;
  template <class X>
  operator X&&() const;
};

template <class Address>
concept FunctionAddress = std::is_member_function_pointer_v<Address> ||
                          std::is_function_v<std::remove_pointer_t<Address>>;

/// Whether X has a public function of that name, whatever its signature: a plain one, a template
/// on the scalar, or overloads. Only a macro can take a name. Ask it only once the right call has
/// failed, since it may instantiate a template with types that it was not written for.
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses)
#define BOXWOOD_DECLARES(X, name)                                                      \
  (requires { { &X::name } -> detail::FunctionAddress; } ||                            \
   requires { requires !requires { &X::name; }; &X::template name<double>; } ||        \
   requires(X& x, detail::Anything any) { x.name(any); } ||                            \
   requires(X& x, detail::Anything any) { x.name(any, any); })
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

/// The arithmetic after a call of a user's code must not rely on it to have left the mode alone.
template <Scalar T>
void restore_upward_rounding() {
  if (!FloatMode<T>::current().is_upward()) FloatMode<T>::set_upward();
}

template <class Policy, class T>
concept Startable = requires(Policy& policy, Workspace<T>& workspace) { policy.start(workspace); };

template <class Policy, Scalar T>
struct RunState : std::type_identity<Policy> {};

template <class Policy, Scalar T>
  requires Startable<Policy, T>
struct RunState<Policy, T>
    : std::decay<decltype(std::declval<Policy&>().start(std::declval<Workspace<T>&>()))> {};

/// The run state of a policy: what its `start` returns, or a copy of it if it has none.
template <class Policy, Scalar T>
using Started = typename RunState<Policy, T>::type;

template <Scalar T, class Policy>
Started<Policy, T> start(const Policy& policy, Workspace<T>& workspace) {
  if constexpr (Startable<const Policy, T>) {
    return policy.start(workspace);
  } else {
    static_assert(
        !Startable<Policy, T> && !BOXWOOD_DECLARES(Policy, start),
        "a policy's start must be `State start(Workspace<T>&) const`, for the search's T");
    return policy;
  }
}

/// For std::function, which copies what a run state need not allow to be copied.
template <Scalar T, class Policy>
std::shared_ptr<Started<Policy, T>> start_shared(const Policy& policy, Workspace<T>& workspace) {
  return std::shared_ptr<Started<Policy, T>>(new auto(detail::start(policy, workspace)));
}

/// Takes the place of Evaluator::revise in HC4, to learn the gaps from the same sweeps.
template <Kernel K>
class GapListener {
public:
  virtual ~GapListener() = default;
  /// Propagation starts on this box.
  virtual void begin(const Box<typename K::Bound>& box) = 0;
  virtual bool revise(Index constraint) = 0;
};

/// Makes one of the library's own run states. Its class need not be complete here, which is what
/// keeps it out of a program that links the compiled library.
template <class Base, class State, class Settings, class T>
BOXWOOD_API std::shared_ptr<Base> make_state(const Settings& settings, Workspace<T>& workspace);

#if !defined(BOXWOOD_COMPILED) || defined(BOXWOOD_INSTANTIATES)
template <class Base, class State, class Settings, class T>
BOXWOOD_API std::shared_ptr<Base> make_state(const Settings& settings, Workspace<T>& workspace) {
  const UpwardRounding<long double> rounding;
  return std::shared_ptr<Base>(static_cast<Base*>(new State(settings, workspace)));
}
#endif

}  // namespace boxwood::detail

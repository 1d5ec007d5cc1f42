// Scope: what each name means at the parser's position. A declared name hides a built-in one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "boxwood/io/reader/builtins.hpp"
#include "boxwood/io/reader/tokens.hpp"

namespace boxwood::detail::reader {

struct Symbol {
  enum class Kind : std::uint8_t {
    constant,
    variable,
    alias,  ///< of an expression in the variables
    function,
    parameter,  ///< or the counter of a loop
    local,
    /// Made by `name = expression` among the constraints. Unless it is used, that was more likely
    /// meant as an equation.
    implicit,
  };

  Token name;
  Kind kind;
  std::uint32_t index;  ///< of its slot or its function
  bool used = false;
  std::optional<std::size_t> hidden = std::nullopt;  ///< the symbol that had this name before
};

class Scope {
public:
  explicit Scope(const Source& source) : source_(source) {}

  /// Null for an unknown name, and for a variable seen from inside a function.
  Symbol* find(std::string_view name) {
    const auto found = places_.find(name);
    if (found == places_.end()) return nullptr;
    Symbol& symbol = symbols_[found->second];
    return is_visible(symbol) ? &symbol : nullptr;
  }

  void declare(const Token& name, Symbol::Kind kind, std::uint32_t index) {
    if (const Symbol* earlier = find(name.text); earlier != nullptr && !may_hide(*earlier, kind)) {
      source_.fail(name.place, quote(name.text) + " is already declared, on line " +
                                   std::to_string(source_.line_of(earlier->name.place)));
    }
    symbols_.push_back({name, kind, index});
    const auto [entry, is_new] = places_.try_emplace(name.text);
    if (!is_new) symbols_.back().hidden = entry->second;
    entry->second = symbols_.size() - 1;
  }

  /// Starts a block, whose names `close` forgets.
  void open() { blocks_.push_back(symbols_.size()); }

  void open_function() {
    open();
    function_depth_ = blocks_.size();
  }

  void close() {
    for (const Symbol& symbol : std::span(symbols_).subspan(blocks_.back())) {
      if (symbol.kind == Symbol::Kind::implicit && !symbol.used) fail_unused(symbol.name);
    }
    for (; symbols_.size() > blocks_.back(); symbols_.pop_back()) {
      const Symbol& symbol = symbols_.back();
      if (symbol.hidden) {
        places_[symbol.name.text] = *symbol.hidden;
      } else {
        places_.erase(symbol.name.text);
      }
    }
    if (blocks_.size() == function_depth_) function_depth_ = 0;
    blocks_.pop_back();
  }

  bool in_function() const { return function_depth_ > 0; }

  [[noreturn]] void fail_unknown(const Token& name) const {
    if (const auto found = places_.find(name.text); found != places_.end()) {
      const bool is_alias = symbols_[found->second].kind == Symbol::Kind::alias;
      source_.fail(name.place, std::string("a function cannot see the ") +
                                   (is_alias ? "alias " : "variable ") + quote(name.text) +
                                   "; pass it as an argument");
    }
    source_.fail(name.place, "unknown name " + quote(name.text) + suggest(name.text));
  }

private:
  bool is_visible(const Symbol& symbol) const {
    return !in_function() ||
           (symbol.kind != Symbol::Kind::variable && symbol.kind != Symbol::Kind::alias);
  }

  /// A function's own names may hide constants, and a local may be assigned again.
  bool may_hide(const Symbol& earlier, Symbol::Kind kind) const {
    return in_function() && (earlier.kind == Symbol::Kind::constant ||
                             (earlier.kind == Symbol::Kind::local && kind == Symbol::Kind::local));
  }

  [[noreturn]] void fail_unused(const Token& name) const {
    source_.fail(name.place, "unknown name " + quote(name.text) +
                                 ": it is no variable, and as a temporary it is never used" +
                                 suggest(name.text));
  }

  std::string suggest(std::string_view written) const {
    std::vector<std::string_view> names;
    for (const Symbol& symbol : symbols_) {
      if (is_visible(symbol) && symbol.name.text != written) names.push_back(symbol.name.text);
    }
    for (const Builtin& function : builtins) names.push_back(function.name);
    names.insert(names.end(), {"sum", "pi"});
    return did_you_mean(written, names);
  }

  const Source& source_;
  std::vector<Symbol> symbols_;
  std::unordered_map<std::string_view, std::size_t> places_;
  std::vector<std::size_t> blocks_;
  std::size_t function_depth_ = 0;
};

}  // namespace boxwood::detail::reader

// The kinds of option that the command has: a choice, a number, and a list of variables.
// A bad value throws a UsageError that names the option and says what it takes.
#pragma once

#include <CLI/CLI.hpp>
#include <concepts>
#include <optional>
#include <string>
#include <system_error>
#include <type_traits>
#include <utility>
#include <vector>

#include "boxwood/interval/parse_number.hpp"
#include "options.hpp"

namespace boxwood::command {

template <class Value>
using Names = std::vector<std::pair<std::string, Value>>;

template <class Value>
  requires std::is_enum_v<Value>
std::string list(const Names<Value>& names) {
  std::string text;
  for (const auto& [name, value] : names) text += (text.empty() ? "" : ", ") + name;
  return text;
}

/// Declares an option that names one of `names`, and passes its value to `take`.
template <class Value, std::invocable<Value> Take>
CLI::Option* add_choice(CLI::App& app, const std::string& flag, const std::string& help,
                        const Names<Value>& names, Take take) {
  const auto choose = [=](const std::string& word) {
    for (const auto& [name, value] : names) {
      if (name == word) return static_cast<void>(take(value));
    }
    throw UsageError(flag + ": '" + word + "' is not one of " + list(names));
  };
  return app.add_option(flag)
      ->description(help + ": " + list(names))
      ->type_name("NAME")
      ->each(choose);
}

/// A number that is finite and not negative. Throws UsageError, which blames `flag`.
template <class Number>
  requires std::is_arithmetic_v<Number>
Number read_number(const std::string& flag, const std::string& word, bool may_be_zero = true) {
  Number number{};
  if (detail::parse_number(word, number) != std::errc{} ||
      !(number > 0 || (may_be_zero && number == 0))) {
    throw UsageError(flag + ": '" + word + "' is not a " + (std::integral<Number> ? "whole " : "") +
                     (may_be_zero ? "number of 0 or more" : "number above 0"));
  }
  return number;
}

/// Declares an option with such a number. Messages use the last of its `flags`.
template <class Number>
  requires std::is_arithmetic_v<Number>
CLI::Option* add_number(CLI::App& app, const std::string& flags, const std::string& help,
                        std::optional<Number>& target, bool may_be_zero = true) {
  const auto read = [=, &target](const std::string& word) {
    target = read_number<Number>(flags.substr(flags.rfind(',') + 1), word, may_be_zero);
  };
  return app.add_option(flags)->description(help)->each(read);
}

/// Declares an option with a list of names. A comma within parentheses is part of a name: M(1,2).
inline void add_variables(CLI::App& app, const std::string& flag, const std::string& help,
                          std::vector<std::string>& names) {
  const auto read = [&names](const std::string& word) {
    names.emplace_back();
    bool in_parentheses = false;
    for (const char c : word) {
      in_parentheses = c == '(' || (in_parentheses && c != ')');
      if (c == ',' && !in_parentheses) {
        names.emplace_back();
      } else if (c != ' ') {
        names.back() += c;
      }
    }
  };
  app.add_option(flag)->description(help)->type_name("LIST")->take_all()->each(read);
}

}  // namespace boxwood::command

// Literals: the slots of a model's numbers, of pi and of oo. One text has one expression, which is
// how the tape knows that two inexact constants are the same number.
#pragma once

#include <bit>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <unordered_map>

#include "boxwood/interval/constants.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/io/reader/lexer.hpp"
#include "boxwood/io/reader/program.hpp"

namespace boxwood::detail::reader {

class Literals {
public:
  Literals(const Source& source, Program& program, Budget& budget)
      : source_(source), program_(program), budget_(budget) {}

  static bool is_named(const Token& token) { return is_pi(token) || token.is("oo"); }

  /// The slot of a number, or of a token that `is_named`.
  std::uint32_t slot_of(const Token& token) {
    const auto [entry, is_new] = slots_.try_emplace(is_pi(token) ? "pi" : token.text);
    if (is_new) {
      entry->second = located(source_, token.place, [&] {
        budget_.build(2);
        return program_.add_slot(value_of(token));
      });
    }
    return entry->second;
  }

private:
  static bool is_pi(const Token& token) { return token.is("pi") || token.is("\xCF\x80"); }

  Value value_of(const Token& token) const {
    if (is_pi(token)) return {Expr(pi<long double>())};
    if (token.is("oo")) return {{}, token.place, 1};
    if (token.text[0] == '#') return {Expr(from_bits(token.text.substr(1)))};
    const std::string decimal = in_ascii(token.text);
    budget_.step(steps_to_enclose(decimal));
    const Interval<long double> enclosure = parse_decimal<long double>(decimal);
    return {make_decimal(read_numeral(decimal).value(), enclosure)};
  }

  /// A decimal is scaled digit by digit, in time quadratic in its exponent. That shows only beyond
  /// the range of doubles, and ends where long double overflows or underflows.
  static std::size_t steps_to_enclose(std::string_view decimal) {
    if (decimal.size() < 400 && decimal.find_first_of("eE") == std::string_view::npos) return 0;
    const auto order = static_cast<std::size_t>(std::abs(read_numeral(decimal).value().order()));
    return order < 400 || order > 5000 ? 0 : order * (order + decimal.size()) / 32;
  }

  /// A decimal can hold only one character that is not ASCII: the minus of its exponent.
  static std::string in_ascii(std::string_view text) {
    std::string ascii;
    for_each_character(
        text, [&](char32_t code) { ascii += code < 0x80 ? static_cast<char>(code) : '-'; });
    return ascii;
  }

  static double from_bits(std::string_view digits) {
    std::uint64_t bits = 0;
    const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), bits, 16);
    const auto number = std::bit_cast<double>(bits);
    if (result.ec != std::errc{} || !std::isfinite(number)) {
      throw std::invalid_argument("'#' must be followed by the 64 bits of a finite double");
    }
    return number;
  }

  const Source& source_;
  Program& program_;
  Budget& budget_;
  std::unordered_map<std::string_view, std::uint32_t> slots_;
};

}  // namespace boxwood::detail::reader

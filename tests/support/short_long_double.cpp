// Lets a program that is compiled with -mlong-double-64 use the system's libraries, whose long
// double stays the x87's. It replaces each of their functions that the program gives one to.
#include <mpfr.h>

#pragma weak mpfr_get_d  // most programs do not link MPFR
#pragma weak mpfr_set_d

#include <cmath>
#include <cstdlib>
#include <functional>
#include <ostream>

static_assert(sizeof(long double) == sizeof(double));

// The two types are now passed alike, so a function of doubles can stand under the other's name.
#define REPLACE(symbol, Result, parameters, call)   \
  Result replaced_##symbol parameters asm(#symbol); \
  Result replaced_##symbol parameters { return call; }
#define UNARY(name) REPLACE(name##l, double, (double x), name(x))
#define BINARY(name) REPLACE(name##l, double, (double x, double y), name(x, y))

// clang-format off
UNARY(ceil) UNARY(floor) UNARY(round) UNARY(trunc) UNARY(sqrt) UNARY(exp) UNARY(log) UNARY(log2)
UNARY(sin) UNARY(cos) UNARY(tan) UNARY(asin) UNARY(acos) UNARY(atan)
BINARY(atan2) BINARY(fmod) BINARY(fmax) BINARY(fmin) BINARY(hypot) BINARY(nextafter) BINARY(pow)
    // clang-format on
    REPLACE(frexpl, double, (double x, int* twos), frexp(x, twos))
        REPLACE(ldexpl, double, (double x, int twos), ldexp(x, twos)) REPLACE(ilogbl, int,
                                                                              (double x), ilogb(x))
            REPLACE(strtold, double, (const char* text, char** end), strtod(text, end))
                REPLACE(mpfr_get_ld, double, (mpfr_srcptr x, mpfr_rnd_t way), mpfr_get_d(x, way))
                    REPLACE(mpfr_set_ld, int, (mpfr_ptr x, double y, mpfr_rnd_t way),
                            mpfr_set_d(x, y, way))

    // std::ostream::operator<<, what that calls, and std::hash.
    REPLACE(_ZNSolsEe, std::ostream&, (std::ostream & out, double x), out << x)
        REPLACE(_ZNSo9_M_insertIeEERSoT_, std::ostream&, (std::ostream & out, double x), out << x)
            REPLACE(_ZNKSt4hashIeEclEe, std::size_t, (const void*, double x),
                    std::hash<double>{}(x))

// How the functions that `boxwood::compiled` holds are declared.
//
// A header that declares one includes its definition last, unless BOXWOOD_COMPILED is defined. The
// library's own files include the definitions, and export nothing else.
#pragma once

#if defined(BOXWOOD_COMPILED)
#define BOXWOOD_API __attribute__((visibility("default")))
#else
#define BOXWOOD_API inline
#endif

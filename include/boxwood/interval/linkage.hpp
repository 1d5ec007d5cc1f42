// How the functions that `boxwood::compiled` holds are declared.
//
// A header that declares one includes its definition last, unless BOXWOOD_COMPILED is defined. The
// library's own files include the definitions, and export nothing else.
#pragma once

#if defined(BOXWOOD_COMPILED) && defined(_GLIBCXX_DEBUG)
// Containers have another layout in this mode, so a library built without it must fail to link.
#define BOXWOOD_API __attribute__((visibility("default"), abi_tag("built_with_GLIBCXX_DEBUG")))
#elif defined(BOXWOOD_COMPILED)
#define BOXWOOD_API __attribute__((visibility("default")))
#else
#define BOXWOOD_API inline
#endif

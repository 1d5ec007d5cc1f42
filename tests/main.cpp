#define CATCH_CONFIG_RUNNER
#include "support/catch.hpp"

#if CATCH_VERSION_MAJOR != 2
#include <catch2/catch_session.hpp>
#endif

int main(int count, char** words) { return Catch::Session().run(count, words); }

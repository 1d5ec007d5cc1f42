boxwood_test(io minibex_meaning.cpp minibex_refusals.cpp)

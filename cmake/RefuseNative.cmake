# CPack reads this in a build whose code could crash on another processor.
message(FATAL_ERROR
  "This is built for one processor only. Use `tools/run package`, or -DBOXWOOD_NATIVE=OFF.")

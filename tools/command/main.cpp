// The boxwood command: reads a model, searches, and reports; or draws a result.

#include "command.hpp"

#if defined(_WIN32)

#include <filesystem>
#include <string>
#include <vector>

/// Narrow arguments would lose any letter that the code page lacks. These convert back to a path.
int wmain(int argc, wchar_t** argv) {
  std::vector<std::string> words;
  for (int i = 0; i < argc; ++i) words.push_back(std::filesystem::path(argv[i]).string());
  std::vector<const char*> pointers;
  for (const std::string& word : words) pointers.push_back(word.c_str());
  return boxwood::command::run_command(argc, pointers.data(), boxwood::command::search);
}

#else

int main(int argc, char** argv) {
  return boxwood::command::run_command(argc, argv, boxwood::command::search);
}

#endif

#include "boxwood/io/checkpoint.hpp"

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <set>
#include <stdexcept>
#include <string>

#include "support/catch.hpp"

#include "boxwood/io/output/atomic_file.hpp"

namespace boxwood::test::checkpoints {

namespace fs = std::filesystem;
using Names = std::set<std::string>;

struct Folder {
  Folder() { fs::create_directory(path); }
  ~Folder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  Names names() const {
    Names found;
    for (const auto& entry : fs::directory_iterator(path)) {
      found.insert(entry.path().filename().string());
    }
    return found;
  }

  fs::path path = fs::temp_directory_path() / ("boxwood" + std::to_string(std::random_device{}()));
};

std::string text_of(const fs::path& path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

TEST_CASE_METHOD(Folder, "a checkpoint has one owner at a time, by any of its names") {
  {
    CheckpointFile first(path / "a.json");
    CHECK(first.is_locked());
    CHECK_THROWS_AS(CheckpointFile(path / "a.json"), CheckpointInUse);
    first.save({});
    CHECK_THROWS_WITH(CheckpointFile(path / "." / "a.json"), Catch::Contains("in use"));
#if !defined(_WIN32)  // where making a link takes a privilege
    fs::create_symlink("a.json", path / "link");
    CHECK_THROWS_WITH(CheckpointFile(path / "link"), Catch::Contains("in use"));
    fs::remove(path / "link");
#endif
    CHECK_NOTHROW(CheckpointFile(path / "b.json"));
  }
  CHECK(names() == Names{"a.json"});
  CHECK_NOTHROW(CheckpointFile(path / "a.json"));
  CHECK_THROWS_AS(CheckpointFile(path / "no" / "a.json"), std::system_error);
}

TEST_CASE_METHOD(Folder, "saving removes stale drafts, and nothing else") {
  Names others{"a.json.draft", "a.json.123.tmp", "a.json.lock", "b.json.boxwood-draft-0"};
  for (const std::string& name : others) std::ofstream(path / name) << "kept";
#if defined(_WIN32)
  fs::create_directory(path / "a.json.boxwood-draft-0");
#else
  fs::create_symlink("a.json.draft", path / "a.json.boxwood-draft-0");
#endif
  detail::TemporaryFile live;
  REQUIRE(live.claim(path / "a.json.boxwood-draft-1") == 0);
  std::ofstream(path / "a.json.boxwood-draft-7") << "stale";

  save_json(path / "a.json", {});
  others.insert({"a.json", "a.json.boxwood-draft-0", "a.json.boxwood-draft-1"});
  CHECK(names() == others);
  CHECK(text_of(path / "a.json.draft") == "kept");
}

TEST_CASE_METHOD(Folder, "a file with the longest of names is locked and saved") {
  const std::string name(255, 'a');
  CheckpointFile(path / name).save({});
  CHECK(names() == Names{name});
}

TEST_CASE_METHOD(Folder, "a file is replaced whole or not at all, also by two writers at once") {
  const std::string long_text(200'000, 'x');
  detail::AtomicFile file(path / "a");
  file.replace(false, [&](std::ostream& out) {
    out << long_text;
    detail::AtomicFile(path / "a").replace(false, [](std::ostream& other) { other << "other"; });
    CHECK(text_of(path / "a") == "other");
  });
  CHECK_THROWS_AS(file.replace(false, [](std::ostream&) { throw std::range_error(""); }),
                  std::range_error);
  CHECK((text_of(path / "a") == long_text));
  CHECK(names() == Names{"a"});
}

}  // namespace boxwood::test::checkpoints

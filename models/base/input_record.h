#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <set>
#include <string>
#include <vector>

namespace lvdsim {

/// Records every file that a command reads, however it was named, and keeps the command's outputs
/// off them. Readers call the static functions, from any thread. They act on the newest record, and
/// do nothing if there is none.
class InputRecord {
 public:
  /// Gets the absolute path of each input, once, before the file is read.
  using Listener = std::function<void(const std::filesystem::path&)>;

  explicit InputRecord(Listener listener = {});
  InputRecord(const InputRecord&) = delete;
  InputRecord& operator=(const InputRecord&) = delete;
  ~InputRecord();

  /// Adds a file that is read, or looked for in vain. Throws InputError if it is an output.
  static void add(const std::filesystem::path& file);
  /// The same where nothing may be thrown. The next call of add() or check() throws instead.
  static void add_unchecked(const std::filesystem::path& file);
  /// Names a file that `option` will replace. Throws InputError if it is an input.
  static void add_output(const std::string& option, const std::filesystem::path& file);
  /// Throws InputError if any output is an input, as the files stand now.
  static void check();

  static bool has(const std::filesystem::path& file);
  static std::vector<std::filesystem::path> outputs();

 private:
  struct Output {
    std::string option;
    std::filesystem::path file;
  };

  void check_from(std::size_t first);

  InputRecord* previous_;
  Listener listener_;
  std::mutex mutex_;
  std::vector<std::filesystem::path> inputs_;
  std::set<std::filesystem::path> known_;
  std::size_t checked_ = 0;
  std::vector<Output> outputs_;
};

/// The absolute path that a name leads to, also through a link whose target does not exist yet.
std::filesystem::path resolved_path(std::filesystem::path path);
/// A resolved path as seen from the working folder.
std::filesystem::path from_working_folder(const std::filesystem::path& resolved);
/// Whether two resolved paths are one file, or hard links to one.
bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace lvdsim

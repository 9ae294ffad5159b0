#include "models/panel/files/catalogue.h"

#include <algorithm>
#include <filesystem>
#include <span>

#include "models/base/embedded_file.h"
#include "models/base/error.h"
#include "models/base/input_file.h"
#include "models/base/text.h"
#include "models/panel/files/import.h"

namespace lvdsim {

/// vectors/panels and vectors/edid, from the build.
std::span<const EmbeddedFile> catalogue_files();

namespace {

namespace fs = std::filesystem;

constexpr int kMaxExtendsDepth = 16;

std::string embedded_bytes(const fs::path& path) {
  for (const EmbeddedFile& file : catalogue_files()) {
    if (file.path == path.lexically_normal()) {
      return std::string(file.bytes);
    }
  }
  throw InputError("{} is not in the catalogue", path.string());
}

Panel load(const std::string& name, const fs::path& folder, int depth) {
  if (depth > kMaxExtendsDepth) {
    throw InputError("panels extend each other in a circle, or more than {} deep",
                     kMaxExtendsDepth);
  }
  const std::vector<std::string> names = catalogue_names();
  const auto listed = std::find_if(names.begin(), names.end(), [&](const std::string& known) {
    return equal_ignoring_case(known, trim(name));
  });
  const bool embedded = listed != names.end();
  const fs::path file = embedded ? fs::path("panels") / (*listed + ".toml") : folder / name;
  std::error_code ignored;
  const bool looks_like_file = name.find('/') != std::string::npos || name.ends_with(".toml");
  if (!embedded && !looks_like_file && (name.empty() || !fs::exists(file, ignored))) {
    throw InputError("'{}' is neither a catalogue panel nor a file; {}", name,
                     suggest(name, names));
  }
  const PanelReferences references{
      .panel = [&](const std::string& base) { return load(base, file.parent_path(), depth + 1); },
      .file =
          [&](const std::string& other) {
            const fs::path path = file.parent_path() / other;
            return embedded ? embedded_bytes(path) : read_binary_file(path, kMaxImportBytes);
          }};
  return read_panel(embedded ? embedded_bytes(file) : read_binary_file(file, kMaxImportBytes), file,
                    references);
}

}  // namespace

std::vector<std::string> catalogue_names() {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : catalogue_files()) {
    if (file.path.ends_with(".toml")) {
      names.push_back(fs::path(file.path).stem().string());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

Panel load_panel(const std::string& name_or_file) { return load(name_or_file, {}, 0); }

}  // namespace lvdsim

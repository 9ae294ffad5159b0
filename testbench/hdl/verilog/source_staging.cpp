#include "testbench/hdl/verilog/source_staging.h"

#include <algorithm>
#include <cctype>
#include <set>

#include "models/base/error.h"
#include "models/base/input_file.h"
#include "models/base/text.h"
#include "testbench/hdl/verilog/verilog_outline.h"
#include "testbench/system/paths.h"

namespace lvdsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* kLooseIncludes = "loose";

struct SourceFile {
  fs::path path;
  std::string text;
  bool library = false;
  /// Lower goes first.
  int rank = 0;
};

std::string plain_name(const fs::path& file) {
  std::string name = file.filename().string();
  std::replace_if(
      name.begin(), name.end(),
      [](unsigned char c) { return std::isalnum(c) == 0 && c != '.' && c != '-'; }, '_');
  return name;
}

std::vector<SourceFile> read_sources(const HdlProject& sources) {
  std::vector<SourceFile> files;
  std::set<fs::path> seen;
  for (const bool library : {false, true}) {
    for (const fs::path& path : library ? sources.library_files : sources.files) {
      std::string text =
          decode_source(read_binary_file(path, std::size_t{256} << 20), path.string());
      if (seen.insert(fs::weakly_canonical(path)).second) {
        files.push_back({path, std::move(text), library});
      }
    }
  }
  // A wildcard also catches headers, which compile only where they are included.
  const auto is_included = [all = files](const SourceFile& header) {
    const std::string extension = to_lower(header.path.extension().string());
    const std::string quoted = to_lower(header.path.filename().string()) + '"';
    return (extension != ".sv" && header.text.find("endmodule") == std::string::npos) &&
           std::any_of(all.begin(), all.end(),
                       [&](const SourceFile& other) {
                         const std::string text = to_lower(other.text);
                         return text.find('"' + quoted) != std::string::npos ||
                                text.find('/' + quoted) != std::string::npos;
                       }) &&
           header.text.find("`define") == std::string::npos;
  };
  std::erase_if(files, is_included);
  return files;
}

/// A wildcard gives files in alphabetical order, but macros and packages must precede their users.
void order_sources(std::vector<SourceFile>& files) {
  const int last = static_cast<int>(files.size()) + 1;
  std::vector<std::pair<std::string, const SourceFile*>> packages;
  for (SourceFile& file : files) {
    const bool has_package = file.text.find("endpackage") != std::string::npos;
    const bool has_module = file.text.find("endmodule") != std::string::npos;
    file.rank = has_package ? 1 : has_module ? last : 0;
    if (has_package) {
      const Outline outline(file.text);
      for (const VerilogUnit& unit : outline.units()) {
        packages.emplace_back(std::string(unit.name) + "::", &file);
      }
    }
  }
  for (std::size_t round = 0; round < packages.size(); ++round) {
    for (SourceFile& file : files) {
      for (const auto& [use, home] : packages) {
        if (file.rank > 0 && file.rank <= home->rank && &file != home &&
            file.text.find(use) != std::string::npos) {
          file.rank = std::min(last, home->rank + 1);
        }
      }
    }
  }
  std::stable_sort(files.begin(), files.end(),
                   [](const SourceFile& a, const SourceFile& b) { return a.rank < b.rank; });
}

}  // namespace

std::string StagedNames::restore(std::string_view message) const {
  std::string restored;
  while (!message.empty()) {
    const auto name = std::find_if(names_.begin(), names_.end(), [&](const auto& pair) {
      return message.starts_with(pair.first);
    });
    restored += name != names_.end() ? name->second : message.substr(0, 1);
    message.remove_prefix(name != names_.end() ? name->first.size() : 1);
  }
  return restored;
}

StagedSources stage_sources(const HdlProject& sources, const fs::path& scratch) {
  std::vector<SourceFile> files = read_sources(sources);
  order_sources(files);
  StagedSources staged;
  for (const SourceFile& file : files) {
    const std::string name = fmt::format("{}{}/{}", file.library ? kLibraryPrefix : "src",
                                         staged.files.size(), plain_name(file.path));
    write_scratch_file(scratch / name, file.text + "\n");
    staged.files.push_back(name);
    staged.names.add(name, file.path.string());
    // Quartus's wrappers fence off only their pull-ups.
    const bool fenced = file.text.find("translate_off") != std::string::npos &&
                        file.text.find("ALTERA_RESERVED_QIS") == std::string::npos;
    const bool defined = std::any_of(
        sources.defines.begin(), sources.defines.end(),
        [](const std::string& define) { return split(define, '=').front() == "SYNTHESIS"; });
    if (fenced || (!defined && file.text.find("def SYNTHESIS") != std::string::npos)) {
      staged.with_simulation_code.push_back(file.path.filename());
    }
  }

  std::vector<fs::path> folders = sources.include_folders;
  for (const fs::path& folder : folders) {
    if (std::error_code ignored; !fs::is_directory(folder, ignored)) {
      throw InputError("-I: there is no folder {}", folder.string());
    }
  }
  for (const fs::path& file : sources.files) {
    folders.push_back(file.parent_path());
  }
  folders.emplace_back();
  std::set<fs::path> seen;
  for (const fs::path& folder : folders) {
    if (const fs::path real = fs::canonical(folder / "."); seen.insert(real).second) {
      const std::string name = fmt::format("inc{}", staged.include_folders.size());
      fs::create_directory_symlink(real, scratch / name);
      staged.include_folders.push_back(name);
      staged.names.add(name + "/", (folder / "").string());
    }
  }
  staged.include_folders.emplace_back(kLooseIncludes);
  staged.names.add(std::string(kLooseIncludes) + "/", "");
  return staged;
}

bool stage_loose_include(StagedSources& staged, const std::string& include,
                         const fs::path& scratch) {
  // The name may climb out with "..", so it is served from a folder deep enough for that.
  fs::path folder = fs::path(kLooseIncludes) / std::to_string(staged.include_folders.size());
  for (const fs::path& part : fs::path(include)) {
    folder /= part == ".." ? "up" : "";
  }
  for (const std::string& searched : staged.include_folders) {
    const auto file = find_loosely(scratch / searched, include);
    if (file && fs::path(include).is_relative()) {
      fs::create_directories(scratch / folder);
      write_scratch_file(scratch / folder / include,
                         read_binary_file(*file, std::size_t{256} << 20));
      staged.include_folders.push_back(folder.string());
      return true;
    }
  }
  return false;
}

}  // namespace lvdsim

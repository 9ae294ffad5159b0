#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "models/panel/files/candidate.h"

namespace lvdsim {

/// A device tree, from source or a blob. Names and labels are in lower case.
struct DeviceTree {
  static constexpr int kNone = -1;
  static constexpr int kMaxDepth = 64;

  struct Property {
    /// 0 in a blob.
    int line = 0;
    std::vector<std::uint32_t> cells;
    /// The first string.
    std::string text;
    /// The label or path after an ampersand.
    std::string reference;
    /// Why the value is not known. That is an error only where the value is needed.
    std::string problem;
    /// It depends on an #if, so that even its presence is not known.
    bool conditional = false;
  };

  struct Node {
    std::string name;
    int parent = kNone;
    int depth = 0;
    int line = 0;
    bool deleted = false;
    std::map<std::string, Property, std::less<>> properties{};
    std::map<std::string, int, std::less<>> children{};
  };

  /// The root first, and each node after its parent. A node that only an included file defines is
  /// a child of the root, named "&label".
  std::vector<Node> nodes{Node{}};
  std::map<std::string, int, std::less<>> labels;
  bool has_includes = false;

  /// The child of that name, which is added if it is new. Throws InputError if it lies too deep.
  int child(int parent, const std::string& name, const std::string& file, int line);
  /// The node that a label or a path names, or kNone.
  int find(std::string_view reference) const;
};

inline constexpr std::string_view kBlobMagic = "\xD0\x0D\xFE\xED";

// Each throws InputError.

DeviceTree read_device_tree_blob(std::string_view bytes, const std::string& file);
/// Follows no #include, and knows only the macros that the text defines as plain numbers.
DeviceTree read_device_tree_source(std::string_view text, const std::string& file);
std::vector<PanelCandidate> device_tree_candidates(const DeviceTree& tree, const std::string& file);

}  // namespace lvdsim

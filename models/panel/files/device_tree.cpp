#include "models/panel/files/device_tree.h"

#include <libfdt.h>

#include <cstring>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/files/words.h"

namespace lvdsim {
namespace {

constexpr std::size_t kMaxNodes = 100'000;
constexpr std::size_t kMaxNameBytes = 256;

/// Names are shared in a blob, so without a limit a small one could stand for a huge tree.
std::string blob_name(const char* name, const std::string& file) {
  if (name == nullptr || strnlen(name, kMaxNameBytes + 1) > kMaxNameBytes) {
    throw InputError("{}: the device tree blob has a name of more than {} bytes", file,
                     kMaxNameBytes);
  }
  return to_lower(name);
}

/// A blob does not say what type a value has, so it is read both ways.
DeviceTree::Property blob_property(std::string_view value) {
  DeviceTree::Property property;
  property.text = to_lower(value.substr(0, value.find('\0')));
  for (std::size_t at = 0; value.size() % 4 == 0 && at < value.size(); at += 4) {
    fdt32_t cell = 0;
    std::memcpy(&cell, value.data() + at, sizeof cell);
    property.cells.push_back(fdt32_to_cpu(cell));
  }
  return property;
}

}  // namespace

int DeviceTree::child(int parent, const std::string& name, const std::string& file, int line) {
  const auto [entry, is_new] = nodes[parent].children.emplace(name, static_cast<int>(nodes.size()));
  const int index = entry->second;
  if (is_new) {
    if (nodes[parent].depth == kMaxDepth || nodes.size() == kMaxNodes) {
      throw InputError("{}{}: a device tree may have {} nodes, nested {} deep", file,
                       line > 0 ? fmt::format(":{}", line) : "", kMaxNodes, kMaxDepth);
    }
    nodes.push_back({excerpt(name), parent, nodes[parent].depth + 1, line});
  }
  return index;
}

int DeviceTree::find(std::string_view reference) const {
  if (!reference.starts_with('/')) {
    const auto label = labels.find(reference);
    return label != labels.end() ? label->second : kNone;
  }
  int node = 0;
  for (const std::string_view name : split_words(reference, "/")) {
    const auto next = nodes[node].children.find(name);
    if (next == nodes[node].children.end()) {
      return kNone;
    }
    node = next->second;
  }
  return node;
}

DeviceTree read_device_tree_blob(std::string_view bytes, const std::string& file) {
  const auto check = [&](int result) {
    if (result < 0) {
      throw InputError("{}: the device tree blob is damaged ({})", file, fdt_strerror(result));
    }
  };
  // libfdt needs the blob aligned, and trusts the size in its header.
  std::vector<std::uint64_t> aligned(bytes.size() / 8 + sizeof(fdt_header));
  std::memcpy(aligned.data(), bytes.data(), bytes.size());
  const void* blob = aligned.data();
  check(fdt_totalsize(blob) > bytes.size() ? -FDT_ERR_TRUNCATED : fdt_check_header(blob));
  // Older versions lay properties out differently, and went out of use in 2006.
  check(fdt_version(blob) < 17 ? -FDT_ERR_BADVERSION : 0);
  const std::string_view structure =
      bytes.substr(fdt_off_dt_struct(blob), fdt_size_dt_struct(blob));
  const std::string strings(bytes.substr(fdt_off_dt_strings(blob), fdt_size_dt_strings(blob)));

  DeviceTree tree;
  int node = DeviceTree::kNone;
  for (int offset = 0, next = 0;; offset = next) {
    const std::uint32_t tag = fdt_next_tag(blob, offset, &next);
    check(next);
    check(next <= offset ? -FDT_ERR_BADSTRUCTURE : 0);
    if (tag == FDT_END) {
      check(node != DeviceTree::kNone ? -FDT_ERR_TRUNCATED : 0);
      return tree;
    }
    check(node == DeviceTree::kNone && (tag == FDT_END_NODE || tag == FDT_PROP)
              ? -FDT_ERR_BADSTRUCTURE
              : 0);
    if (tag == FDT_BEGIN_NODE) {
      const std::string name = blob_name(fdt_get_name(blob, offset, nullptr), file);
      node = node == DeviceTree::kNone ? 0 : tree.child(node, name, file, 0);
    } else if (tag == FDT_END_NODE) {
      node = tree.nodes[node].parent;
    } else if (tag == FDT_PROP) {
      int length = 0;
      const auto* property = fdt_get_property_by_offset(blob, offset, &length);
      const std::size_t start = offset + sizeof(*property);
      check(property == nullptr || length < 0 || start + length > structure.size() ||
                    fdt32_to_cpu(property->nameoff) >= strings.size()
                ? -FDT_ERR_BADSTRUCTURE
                : 0);
      tree.nodes[node].properties[blob_name(&strings[fdt32_to_cpu(property->nameoff)], file)] =
          blob_property(structure.substr(start, length));
    }
  }
}

}  // namespace lvdsim

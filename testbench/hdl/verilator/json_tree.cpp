#include "testbench/hdl/verilator/json_tree.h"

#include <map>
#include <nlohmann/json.hpp>

#include "models/base/error.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

/// The order of a node's keys is that of its operands.
using JsonNode = nlohmann::ordered_json;

/// Verilator copies string constants with C's escapes and in any encoding. Their text is not
/// needed.
JsonNode parse_leniently(std::string text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\' && std::string_view("\"\\").find(text[at + 1]) != std::string_view::npos) {
      ++at;
    } else if (text[at] == '\\' || static_cast<unsigned char>(text[at]) > 127) {
      text[at] = '?';
    }
  }
  return JsonNode::parse(text);
}

std::string text_at(const JsonNode& node, const char* key) {
  const auto found = node.find(key);
  return found != node.end() && found->is_string() ? found->get<std::string>() : "";
}

class TreeConverter {
 public:
  TreeConverter(const JsonNode& root, pugi::xml_node netlist)
      : types_(netlist.append_child("typetable")) {
    index(root);
    add_children(root, netlist);
    netlist.child("module").append_attribute("topModule") = true;
  }

 private:
  /// Instances and their pins name modules and ports only by address.
  void index(const JsonNode& root) {
    for (const JsonNode& module : root.at("modulesp")) {
      names_[text_at(module, "addr")] = text_at(module, "name");
      for (const JsonNode& item : module.at("stmtsp")) {
        names_[text_at(item, "addr")] = text_at(item, "name");
      }
    }
  }

  void add_children(const JsonNode& node, pugi::xml_node parent) {
    const std::string type = text_at(node, "type");
    for (const auto& [key, list] : node.items()) {
      // The XML has each part of these in a block of its own.
      const bool is_block = (type == "IF" && key != "condp") || type == "WHILE";
      if (list.is_array() && (!list.empty() || (is_block && key != "elsesp"))) {
        const pugi::xml_node holder = is_block ? parent.append_child("begin") : parent;
        for (const JsonNode& child : list) {
          add(child, holder);
        }
      }
    }
  }

  void add(const JsonNode& node, pugi::xml_node parent) {
    static const std::map<std::string, std::string> renamed{
        {"cell", "instance"}, {"pin", "port"}, {"genblock", "begin"}, {"assignw", "contassign"}};
    const std::string type = to_lower(text_at(node, "type"));
    if (type == "typetable" || text_at(node, "keyword") == "cont_assign") {
      add_children(node, parent);
      return;
    }
    // What only gives a variable its first value is no write of the block that it stands in.
    if (type == "constpool" || type == "initialstaticstmt" ||
        (type == "assign" && text_at(node.at("rhsp").at(0), "type") == "CRESET")) {
      return;
    }
    const bool is_type = type.ends_with("dtype");
    const auto other = renamed.find(type);
    const pugi::xml_node element =
        (is_type && type != "memberdtype" ? types_ : parent)
            .append_child((other != renamed.end() ? other->second : type).c_str());
    add_attributes(node, type, element);
    add_children(node, element);
  }

  void add_attributes(const JsonNode& node, const std::string& type, pugi::xml_node element) {
    const auto set = [&](const char* name, const std::string& value) {
      if (!value.empty() && value != "UNLINKED") {
        element.append_attribute(name) = value.c_str();
      }
    };
    const auto port = names_.find(text_at(node, "modVarp"));
    set("name", port != names_.end() ? port->second : text_at(node, "name"));
    const std::string place = text_at(node, "loc");
    set("loc", place.substr(0, place.find(':')));
    set("dtype_id", text_at(node, "dtypep"));
    for (const char* same : {"origName", "dotted", "edgeType"}) {
      set(same, text_at(node, same));
    }
    if (type == "cell") {
      set("defName", names_[text_at(node, "modp")]);
    } else if (type == "var") {
      const std::string direction = to_lower(text_at(node, "direction"));
      set("dir", direction != "none" ? direction : "");
      set("param", text_at(node, "varType").ends_with("PARAM") ? "true" : "");
    } else if (type.ends_with("dtype")) {
      const std::vector<std::string> range = split(text_at(node, "range"), ':');
      set("id", text_at(node, "addr"));
      set("sub_dtype_id", text_at(node, "refDTypep"));
      set("left", range.front());
      set("right", range.back());
      set("signed", node.contains("signed") && node.at("signed") == true ? "true" : "");
    }
  }

  pugi::xml_node types_;
  std::map<std::string, std::string> names_;
};

}  // namespace

void convert_json_tree(std::string json, std::string meta, pugi::xml_document& xml) {
  pugi::xml_node root = xml.append_child("verilator_xml");
  try {
    pugi::xml_node files = root.append_child("files");
    // The list of addresses that follows is long, and of no use here.
    meta.resize(std::min(meta.size(), meta.find(",\"pointers\"")));
    const JsonNode sources = parse_leniently(meta.ends_with("}\n") ? meta : meta + "}").at("files");
    for (const auto& [id, source] : sources.items()) {
      pugi::xml_node file = files.append_child("file");
      file.append_attribute("id") = id.c_str();
      file.append_attribute("filename") = text_at(source, "filename").c_str();
    }
    const TreeConverter converted(parse_leniently(std::move(json)), root.append_child("netlist"));
  } catch (const JsonNode::exception& error) {
    throw SimulationError("cannot read Verilator's netlist of the design: {}", error.what());
  }
}

}  // namespace lvdsim

#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "testbench/hdl/verilog/verilog_tokens.h"

namespace lvdsim {

using NameSet = std::set<std::string_view>;

/// How a module is used in one place.
struct Instance {
  std::string_view module;
  NameSet ports{};
  NameSet parameters{};
  /// Connections and overrides, by name or by position.
  std::size_t port_count = 0;
  std::size_t parameter_count = 0;
  /// Those with nothing connected, by name and by position.
  NameSet open_ports{};
  std::set<std::size_t> open_positions{};

  bool leaves_open(std::string_view port, std::size_t position) const;
};

/// A bind statement outside any module.
struct Bind {
  std::string_view target;
  Instance instance;
  std::string_view text;
};

/// A tri0 or tri1 declaration of inputs alone.
struct PulledInputs {
  const Token* keyword;
  NameSet names;
};

/// A module or a package.
struct VerilogUnit {
  std::string_view name;
  bool is_package = false;
  /// From the opening keyword to the end of the closing one.
  TokenSpan tokens;
  std::vector<Instance> instances{};
  bool has_ports = false;
  std::size_t port_count = 0;
  /// It declares its ports and holds nothing else.
  bool is_stub = false;

  std::string_view text() const;
  /// Whether a word occurs in it after its name.
  bool mentions(std::string_view word) const;
  std::vector<PulledInputs> pulled_inputs() const;
  /// Where a port stands in the port list.
  std::size_t port_position(std::string_view port) const;
};

/// Just enough of Verilog's structure to choose which modules make up a design.
class Outline {
 public:
  /// The text must outlive the outline.
  explicit Outline(std::string_view text, std::string_view file = "");
  Outline(const Outline&) = delete;
  Outline& operator=(const Outline&) = delete;

  TokenSpan tokens() const { return tokens_; }
  const std::vector<VerilogUnit>& units() const { return units_; }
  const std::vector<Bind>& binds() const { return binds_; }
  /// Instances outside any module: the templates that IP wizards leave beside their output.
  const std::vector<std::string_view>& templates() const { return templates_; }

 private:
  std::vector<Token> tokens_;
  std::vector<VerilogUnit> units_;
  std::vector<Bind> binds_;
  std::vector<std::string_view> templates_;
};

}  // namespace lvdsim

#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "testbench/hdl/vhdl/vhdl_outline.h"

namespace lvdsim {

/// The tokens from `first` up to, but without, `end`.
struct TokenRange {
  std::size_t first = 0;
  std::size_t end = 0;

  bool empty() const { return first >= end; }
  bool holds(std::size_t token) const { return token >= first && token < end; }
};

struct VhdlStructure;

/// A signal, variable, port, parameter, constant or alias.
struct VhdlObject {
  enum class Kind { signal, variable, constant, alias };

  Kind kind;
  std::size_t name;
  /// Empty unless it is a port or a parameter.
  std::string mode;
  TokenRange type;
  /// The initial value, or what an alias stands for.
  TokenRange value;
  /// The whole declaration, which may declare other names too.
  TokenRange declaration;
};

/// A simple statement, without its label and its semicolon.
struct VhdlStatement {
  TokenRange tokens;
  /// Both are empty unless it is an assignment.
  TokenRange target{};
  TokenRange value{};
};

/// A part of a file that has declarations of its own.
struct VhdlRegion {
  enum class Kind { entity, architecture, package, component, block, generate, process, routine };

  Kind kind;
  const VhdlStructure* file;
  const VhdlRegion* parent;
  /// Its name or label in lower case; for an architecture, its entity's.
  std::string name;
  /// A unit's library and use clauses, a process's sensitivity list with its parentheses, or the
  /// "i in range" of a for-generate.
  TokenRange header{};
  TokenRange generics{};
  TokenRange ports{};
  TokenRange declarations{};
  /// Follows `begin`, which a generate statement need not have.
  TokenRange body{};
  std::vector<VhdlObject> objects{};
  /// What follows `is` in each type or subtype declaration.
  std::map<std::string, TokenRange> types{};
  std::vector<VhdlStatement> statements{};

  bool is_sequential() const { return kind == Kind::process || kind == Kind::routine; }
};

/// The regions, declarations and statements of a VHDL file, without what is under translate_off.
/// Expressions stay tokens. Text that is not VHDL gives some structure, but never an error.
struct VhdlStructure {
  explicit VhdlStructure(std::string_view source);
  VhdlStructure(const VhdlStructure&) = delete;
  VhdlStructure& operator=(const VhdlStructure&) = delete;

  /// Empty past the end.
  const std::string& word(std::size_t index) const;
  std::string text_of(TokenRange range) const;
  /// The first `wanted` in a range that is outside parentheses, or else the range's end.
  std::size_t find(std::string_view wanted, TokenRange range) const;
  /// The token after the parenthesis that closes the one at `open`.
  std::size_t after_parentheses(std::size_t open) const;

  std::string text;
  std::vector<VhdlToken> tokens;
  std::deque<VhdlRegion> regions;
  bool has_configuration = false;
};

/// A file's text, changed token by token. Lines keep their numbers.
class TokenEdits {
 public:
  explicit TokenEdits(const VhdlStructure& file);

  void insert_before(std::size_t token, const std::string& text);
  void replace(TokenRange range, const std::string& text);
  std::string apply() const;

 private:
  const VhdlStructure& file_;
  std::vector<std::string> inserted_;
  std::vector<std::string> texts_;
};

}  // namespace lvdsim

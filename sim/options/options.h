#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lvdsim {

inline constexpr const char* kOutputsGroup = "Outputs (- is standard output)";

struct OptionSpec {
  enum class Arity {
    once,
    repeated,
    /// Repeated, and taking several values each time, as a shell's wildcard gives them.
    list,
  };

  /// The heading that it stands under in --help.
  std::string_view group;
  /// "name", or "name,n" with a short form.
  std::string_view name;
  /// What --help calls its value; empty for a switch.
  std::string_view value;
  std::string_view help;
  Arity arity = Arity::once;

  bool is_output() const { return group == kOutputsGroup; }
  std::string long_name() const { return std::string(name.substr(0, name.find(','))); }
};

/// A parsed command line. Accessors take an option's long name, and throw InputError for a bad
/// value.
class Options {
 public:
  /// Takes --help and at most `max_operands` words that belong to no option. Throws InputError.
  Options(std::span<const OptionSpec> specs, const std::vector<std::string>& arguments,
          std::size_t max_operands = 0);

  /// The options' part of --help.
  static std::string describe(std::span<const OptionSpec> specs);

  /// Adds values from a file, which `origin` names for messages. Those of the command line win: for
  /// NAME=VALUE name by name, and for an option that is not repeatable altogether.
  void add_defaults(const std::string& name, const std::vector<std::string>& values,
                    const std::string& origin);
  /// No values remove the option.
  void replace(const std::string& name, const std::vector<std::string>& values);
  /// "--name", after the file and line that it came from if it is not from the command line.
  std::string label(std::string_view name) const;

  /// The command line that gives these options.
  std::vector<std::string> arguments() const;
  std::span<const OptionSpec> specs() const { return specs_; }
  const std::vector<std::string>& operands() const { return operands_; }
  bool has(std::string_view name) const { return values_.contains(name); }
  /// Empty if the option is absent.
  std::string text(std::string_view name) const;
  std::vector<std::string> list(std::string_view name) const;
  std::optional<std::int64_t> integer(std::string_view name, std::int64_t min,
                                      std::int64_t max) const;
  /// One of `choices`, spelt as there; the first if the option is absent.
  std::string choice(std::string_view name, const std::vector<std::string>& choices) const;
  /// The values of an option of the form NAME=VALUE. If `lists`, those of one NAME are joined by
  /// commas.
  std::vector<std::pair<std::string, std::string>> assignments(std::string_view name,
                                                               bool lists = false) const;

  /// Throws InputError if any of these options is given: it has no use `when`.
  void reject(std::initializer_list<std::string_view> names, std::string_view when) const;

 private:
  std::span<const OptionSpec> specs_;
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
  std::vector<std::string> operands_;
  std::map<std::string, std::string, std::less<>> origins_;
};

}  // namespace lvdsim

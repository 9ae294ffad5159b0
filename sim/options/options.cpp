#include "sim/options/options.h"

#include <algorithm>
#include <boost/program_options.hpp>
#include <sstream>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"

namespace lvdsim {
namespace {

namespace po = boost::program_options;

constexpr unsigned kHelpWidth = 100;

const OptionSpec& spec_of(std::span<const OptionSpec> specs, std::string_view name) {
  return *std::find_if(specs.begin(), specs.end(),
                       [&](const OptionSpec& spec) { return spec.long_name() == name; });
}

po::options_description to_description(std::span<const OptionSpec> specs) {
  po::options_description all(kHelpWidth);
  for (auto spec = specs.begin(); spec != specs.end();) {
    const std::string_view heading = spec->group;
    po::options_description group(std::string(heading), kHelpWidth);
    for (; spec != specs.end() && spec->group == heading; ++spec) {
      auto* value = po::value<std::vector<std::string>>()->value_name(std::string(spec->value));
      if (spec->value.empty()) {
        value->zero_tokens();
      } else if (spec->arity == OptionSpec::Arity::list) {
        value->multitoken();
      }
      group.add_options()(std::string(spec->name).c_str(), value, std::string(spec->help).c_str());
    }
    all.add(group);
  }
  return all;
}

std::vector<po::option> parse(std::span<const OptionSpec> specs,
                              const std::vector<std::string>& arguments) {
  po::options_description description = to_description(specs);
  description.add_options()("help,h", "");
  // An abbreviation that works today would break when a similar option is added.
  constexpr int kStyle =
      po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(arguments).options(description).style(kStyle).run().options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> known;
    for (const OptionSpec& spec : specs) {
      known.push_back("--" + spec.long_name());
    }
    const std::string name = split(error.get_option_name(), '=').front();
    throw InputError("unknown option {}; {}", name,
                     near_names(name, known).empty() ? "see --help" : suggest(name, known));
  } catch (const po::error& error) {
    throw InputError("{}", error.what());
  }
}

}  // namespace

Options::Options(std::span<const OptionSpec> specs, const std::vector<std::string>& arguments,
                 std::size_t max_operands)
    : specs_(specs) {
  for (const po::option& option : parse(specs, arguments)) {
    const std::string& name = option.string_key;
    if (name.empty()) {
      operands_.push_back(option.value.front());
      continue;
    }
    if (has(name) && !option.value.empty() &&
        spec_of(specs, name).arity == OptionSpec::Arity::once) {
      throw InputError("--{} is given twice", name);
    }
    std::vector<std::string>& values = values_[name];
    for (const std::string& value : option.value) {
      if (value.empty() || value.starts_with("--")) {
        throw InputError("--{} needs a value: {}", name, spec_of(specs, name).value);
      }
      values.push_back(value);
    }
  }
  if (operands_.size() > max_operands) {
    throw InputError("unexpected argument '{}'; see --help", operands_[max_operands]);
  }
}

std::string Options::describe(std::span<const OptionSpec> specs) {
  std::ostringstream text;
  text << to_description(specs);
  return text.str();
}

void Options::add_defaults(const std::string& name, const std::vector<std::string>& values,
                           const std::string& origin) {
  if (!has(name)) {
    values_[name] = values;
    if (!origin.empty()) {
      origins_[name] = origin;
    }
  } else if (spec_of(specs_, name).arity != OptionSpec::Arity::once) {
    std::vector<std::string>& given = values_[name];
    std::vector<std::string> kept = values;
    std::erase_if(kept, [&](const std::string& value) {
      return std::any_of(given.begin(), given.end(), [&](const std::string& other) {
        return split(other, '=').front() == split(value, '=').front();
      });
    });
    given.insert(given.begin(), kept.begin(), kept.end());
  }
}

void Options::replace(const std::string& name, const std::vector<std::string>& values) {
  values_.erase(name);
  if (!values.empty()) {
    values_[name] = values;
  }
}

std::vector<std::string> Options::arguments() const {
  std::vector<std::string> words;
  for (const OptionSpec& spec : specs_) {
    const std::string option = "--" + spec.long_name();
    if (spec.value.empty() && has(spec.long_name())) {
      words.push_back(option);
    }
    for (const std::string& value : list(spec.long_name())) {
      if (value.starts_with('-')) {
        words.push_back(option + "=" + value);
      } else {
        words.insert(words.end(), {option, value});
      }
    }
  }
  return words;
}

std::string Options::label(std::string_view name) const {
  const auto origin = origins_.find(name);
  return origin != origins_.end() ? fmt::format("{}: {}", origin->second, name)
                                  : fmt::format("--{}", name);
}

void Options::reject(std::initializer_list<std::string_view> names, std::string_view when) const {
  for (const std::string_view name : names) {
    if (has(name)) {
      throw InputError("{} has no use {}", label(name), when);
    }
  }
}

std::string Options::text(std::string_view name) const {
  const std::vector<std::string> values = list(name);
  return values.empty() ? "" : values.front();
}

std::vector<std::string> Options::list(std::string_view name) const {
  const auto found = values_.find(name);
  return found != values_.end() ? found->second : std::vector<std::string>{};
}

std::optional<std::int64_t> Options::integer(std::string_view name, std::int64_t min,
                                             std::int64_t max) const {
  if (!has(name)) {
    return std::nullopt;
  }
  return parse_integer(text(name), label(name), min, max);
}

std::string Options::choice(std::string_view name, const std::vector<std::string>& choices) const {
  return choices[has(name) ? choose(text(name), choices, label(name)) : 0];
}

std::vector<std::pair<std::string, std::string>> Options::assignments(std::string_view name,
                                                                      bool lists) const {
  std::vector<std::pair<std::string, std::string>> pairs;
  for (const std::string& value : list(name)) {
    const std::size_t equals = value.find('=');
    const std::string key(trim(value.substr(0, equals)));
    if (equals == std::string::npos || key.empty()) {
      throw InputError("{}: '{}' must have the form {}", label(name), value,
                       spec_of(specs_, name).value);
    }
    const auto earlier = std::find_if(pairs.begin(), pairs.end(),
                                      [&](const auto& pair) { return pair.first == key; });
    if (earlier == pairs.end()) {
      pairs.emplace_back(key, trim(value.substr(equals + 1)));
    } else if (lists) {
      earlier->second += "," + value.substr(equals + 1);
    } else {
      throw InputError("--{}: {} is given twice", name, key);
    }
  }
  return pairs;
}

}  // namespace lvdsim

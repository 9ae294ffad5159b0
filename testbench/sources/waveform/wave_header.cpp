#include "testbench/sources/waveform/wave_header.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"

namespace lvdsim {
namespace {

constexpr int kDeepestScope = 256;
constexpr std::size_t kLongestName = 4096;
constexpr std::size_t kMostDeclarations = 5'000'000;
constexpr int kWidestVector = 1 << 20;

std::optional<int> parse_index(std::string_view text) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  const bool fine =
      error == std::errc() && end == text.end() && value > -(1 << 29) && value < 1 << 29;
  return fine ? std::optional(value) : std::nullopt;
}

/// Takes a last [7:0], [2] or (2) off the name, if it covers `width` bits.
void take_indices(WaveVariable& variable, int width) {
  variable.left = width - 1;
  const std::string_view name = variable.name;
  const std::size_t open = name.rfind(name.ends_with(')') ? '(' : '[');
  if (open == std::string::npos || open == 0 || !(name.ends_with(']') || name.ends_with(')'))) {
    return;
  }
  const std::string_view range = name.substr(open + 1, name.size() - open - 2);
  const std::size_t colon = range.find(':');
  const auto left = parse_index(range.substr(0, colon));
  const auto right = colon == std::string::npos ? left : parse_index(range.substr(colon + 1));
  if (left && right && std::abs(*left - *right) + 1 == width) {
    variable.left = *left;
    variable.right = *right;
    variable.indexed = true;
    variable.name.erase(open);
  }
}

/// Verilog escapes a name with a backslash before it, and VHDL with one on either side.
std::string unescaped(std::string name) {
  std::erase(name, '\\');
  return name;
}

class HeaderReader {
 public:
  explicit HeaderReader(VcdWords& words) : words_(words) {}

  WaveHeader read() {
    // Migen leaves $enddefinitions out.
    for (std::string keyword = first_keyword();
         keyword != "$enddefinitions" && keyword != "$dumpvars"; keyword = to_lower(next())) {
      if (!keyword.starts_with('$')) {
        words_.fail(quoted_word(keyword) + " stands where a declaration such as $var belongs");
      }
      if (++declarations_ > kMostDeclarations) {
        words_.fail("more than 5 million declarations; dump only the scope that holds the link");
      }
      read_declaration(keyword);
    }
    return std::move(header_);
  }

 private:
  using Arguments = std::vector<std::string>;

  /// On standard input, a simulator's greeting may come first.
  std::string first_keyword() {
    for (int skipped = 0; skipped < 200; ++skipped) {
      std::string word = to_lower(words_.next());
      if (word.empty() && skipped == 0 && words_.unfinished().empty()) {
        throw InputError("{} is empty", words_.name());
      }
      for (const char* known : {"$date", "$version", "$timescale", "$comment", "$scope", "$var"}) {
        if (word == known) {
          return word;
        }
      }
    }
    throw InputError(
        "{} is not a VCD or FST waveform; a simulator's own format, such as WLF, WDB, FSDB or GHW, "
        "must be converted first",
        words_.name());
  }

  std::string_view next() {
    const std::string_view word = words_.next();
    if (word.empty()) {
      words_.fail("the file ends among its declarations, before any value");
    }
    return word;
  }

  Arguments arguments_of(const std::string& keyword) {
    constexpr std::size_t kMost = 32;
    Arguments arguments;
    // The third of a $var's is its code, which may be spelt like anything.
    for (std::string_view word = next();
         !equal_ignoring_case(word, "$end") || (keyword == "$var" && arguments.size() == 2);
         word = next()) {
      if (word.size() > kLongestName) {
        words_.fail(
            fmt::format("a name is longer than the {} characters that one may have", kLongestName));
      }
      if (arguments.size() == kMost ||
          (arguments.size() != 2 && (word == "$var" || word == "$scope"))) {
        words_.fail(keyword + " lacks its $end");
      }
      arguments.emplace_back(word);
    }
    return arguments;
  }

  void read_declaration(const std::string& keyword) {
    if (keyword == "$var") {
      add_variable(arguments_of(keyword));
    } else if (keyword == "$scope") {
      const Arguments arguments = arguments_of(keyword);
      enter_scope(arguments.empty() ? "" : unescaped(arguments.back()));
    } else if (keyword == "$timescale") {
      set_timescale(join(arguments_of(keyword), ""));
    } else if (keyword != "$end") {
      scope_ = keyword == "$upscope" ? header_.scopes[scope_].parent : scope_;
      for (std::string_view word; !equal_ignoring_case(word = next(), "$end");) {
        if (keyword == "$version" && header_.version.size() < kLongestName) {
          header_.version.append(header_.version.empty() ? "" : " ").append(word);
        }
      }
    }
  }

  void set_timescale(const std::string& text) {
    try {
      header_.tick = parse_time(text, "$timescale");
    } catch (const InputError& error) {
      words_.fail(error.what());
    }
    if (header_.tick <= 0) {
      words_.fail("$timescale must be 1 fs or more");
    }
  }

  /// Icarus opens a scope anew for each $dumpvars.
  void enter_scope(const std::string& name) {
    const int depth = header_.scopes[scope_].depth + 1;
    if (depth > kDeepestScope) {
      words_.fail(fmt::format("scopes are nested more than {} deep", kDeepestScope));
    }
    const auto [entry, is_new] = scopes_.emplace(std::pair(scope_, name), header_.scopes.size());
    if (is_new) {
      header_.scopes.push_back({name, scope_, depth});
    }
    scope_ = entry->second;
  }

  void add_variable(const Arguments& arguments) {
    const std::string type = arguments.empty() ? "" : to_lower(arguments[0]);
    if (type == "port") {
      words_.fail("this is an extended VCD, from $dumpports; write a plain one with $dumpvars");
    }
    const auto size = arguments.size() >= 4 ? parse_index(arguments[1]) : std::nullopt;
    if (!size || *size < 0) {
      words_.fail("$var needs a type, a width, a code and a name");
    }
    const bool real = type.find("real") != std::string::npos;
    const WaveNet net{real ? 1 : std::clamp(*size, 1, kWidestVector), real};
    WaveVariable variable{.name = unescaped(join({arguments.begin() + 3, arguments.end()}, "")),
                          .is_signal = type.find("parameter") == std::string::npos &&
                                       type != "event" && type != "string" && type != "time",
                          .net = header_.codes.find(arguments[2])};
    if (variable.net == NetCodes::kNone) {
      variable.net = header_.nets.size();
      header_.codes.add(arguments[2], static_cast<std::uint32_t>(variable.net));
      header_.nets.push_back(net);
    }
    take_indices(variable, header_.nets[variable.net].width);
    header_.scopes[scope_].variables.push_back(std::move(variable));
  }

  VcdWords& words_;
  WaveHeader header_;
  std::map<std::pair<std::size_t, std::string>, std::size_t> scopes_;
  std::size_t scope_ = 0;
  std::size_t declarations_ = 0;
};

}  // namespace

void NetCodes::add(std::string_view code, std::uint32_t net) {
  if (const std::size_t index = short_index(code); index != 0) {
    short_.resize(std::max(short_.size(), index + 1), kNone);
    short_[index] = net;
  } else {
    long_.emplace(code, net);
  }
}

std::string WaveHeader::prefix_of(std::size_t scope) const {
  std::string prefix;
  for (; scope != 0; scope = scopes[scope].parent) {
    prefix.insert(0, scopes[scope].name + ".");
  }
  return prefix;
}

WaveHeader read_vcd_header(VcdWords& words) { return HeaderReader(words).read(); }

}  // namespace lvdsim

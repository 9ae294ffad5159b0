#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/edid.h"
#include "models/panel/files/candidate.h"
#include "models/panel/files/words.h"

namespace lvdsim {
namespace {

constexpr std::size_t kMaxEdidBytes = 256 * kEdidBlockBytes;
constexpr std::size_t kRowBytes = 16;

std::optional<std::uint32_t> number_in(std::string_view digits, int base) {
  std::uint32_t value = 0;
  const auto [rest, error] = std::from_chars(digits.begin(), digits.end(), value, base);
  return error == std::errc() && rest == digits.end() ? std::optional(value) : std::nullopt;
}

/// The bytes of "00ffff"; empty if it is anything else.
std::string hex_bytes(std::string_view word) {
  std::string bytes;
  for (; word.size() >= 2 && number_in(word.substr(0, 2), 16); word.remove_prefix(2)) {
    bytes += static_cast<char>(number_in(word.substr(0, 2), 16).value_or(0));
  }
  return word.empty() ? bytes : "";
}

/// The byte of a C literal such as 0x1f, 31, 037 or 31u; empty if it is anything else.
std::string literal_byte(std::string_view word) {
  word.remove_suffix(word.ends_with('u') ? 1 : 0);
  const auto value = word.starts_with("0x") ? number_in(word.substr(2), 16)
                                            : number_in(word, word.starts_with('0') ? 8 : 10);
  return value && *value <= 0xFF ? std::string(1, static_cast<char>(*value)) : "";
}

/// Follows the numbers in a text, and collects each run of them that starts with an EDID's header.
class EdidScanner {
 public:
  explicit EdidScanner(const std::string& file) : file_(file) {}

  std::vector<PanelCandidate> scan(std::string_view text) {
    while (!text.empty()) {
      ++line_;
      const std::string_view line = trim(take_line(text));
      if (line.starts_with('#') || line.starts_with(';')) {
        continue;
      }
      if (in_comment_ || !read_dump_row(to_lower(line))) {
        read_numbers(to_lower(without_c_syntax(without_prefix(line))));
        // Only after the numbers, which may have ended the EDID that the old label belongs to.
        read_label(line);
      }
    }
    finish("the end of the file");
    end_output();
    return found_;
  }

 private:
  /// Drops what the X server's log and old versions of edid-decode put before the bytes.
  static std::string_view without_prefix(std::string_view line) {
    static constexpr std::array kFields{
        "header",       "serial number", "version",      "basic params", "chroma info",
        "established",  "standard",      "descriptor 1", "descriptor 2", "descriptor 3",
        "descriptor 4", "extensions",    "checksum"};
    const std::size_t colon = line.find(':');
    const std::string prefix = to_lower(line.substr(0, colon));
    const bool drop = prefix.find("(ii) ") != std::string::npos ||
                      std::find(kFields.begin(), kFields.end(), prefix) != kFields.end();
    return drop && colon != std::string_view::npos ? line.substr(colon + 1) : line;
  }

  /// Removes comments, and turns 'A' into 0x41.
  std::string without_c_syntax(std::string_view rest) {
    std::string code;
    while (!rest.empty() && (in_comment_ || !rest.starts_with("//"))) {
      std::size_t length = 1;
      if (rest.starts_with(in_comment_ ? "*/" : "/*")) {
        in_comment_ = !in_comment_;
        code += ' ';
        length = 2;
      } else if (!in_comment_ && rest.starts_with("'\\n'")) {
        code += "0x0a";
        length = 4;
      } else if (!in_comment_ && rest.size() >= 3 && rest[0] == '\'' && rest[2] == '\'') {
        code += fmt::format("0x{:x}", static_cast<unsigned char>(rest[1]));
        length = 3;
      } else if (!in_comment_) {
        code += rest[0];
      }
      rest.remove_prefix(length);
    }
    return code;
  }

  /// Remembers an output of xrandr, a registry key or the name of a C array.
  void read_label(std::string_view line) {
    const std::vector<std::string_view> words = split_words(line, " \t");
    if (words.size() >= 3 && to_lower(words[1]).ends_with("connected") &&
        (words[2][0] == '(' || equal_ignoring_case(words[2], "primary") ||
         words[2].find('+') != std::string_view::npos)) {
      end_output();
      label_ = words[0];
      output_line_ = equal_ignoring_case(words[1], "connected") ? line_ : 0;
    } else if (const std::size_t key = to_lower(line).find("hkey_"); key <= 1) {
      const std::vector<std::string_view> path = split_words(line, "[]\\");
      label_ = path.size() > 3 ? fmt::format("{}/{}", path.end()[-3], path.end()[-2]) : "";
    } else if (const std::string_view name = array_name(line); !name.empty()) {
      label_ = name;
    }
  }

  /// A connected output without an EDID may be the panel, so another's must not pass for it.
  void end_output() {
    if (output_line_ != 0) {
      PanelCandidate candidate;
      candidate.problem =
          fmt::format("{}:{}: this output shows no EDID; use xrandr --verbose, or a modeline",
                      file_, output_line_);
      add(candidate);
    }
  }

  static std::string_view array_name(std::string_view line) {
    const std::size_t bracket = line.find('[');
    if (line.find('=', bracket) == std::string_view::npos) {
      return "";
    }
    const std::vector<std::string_view> words = split_words(line.substr(0, bracket), " \t*");
    return words.size() >= 2 ? words.back() : "";
  }

  /// A row of i2cdump, xxd or hexdump -C: an address, sixteen bytes, and the same as characters.
  bool read_dump_row(std::string_view line) {
    if (line == "*") {
      repeats_row_ = true;
      return true;
    }
    const std::vector<std::string_view> words = split_words(line, " \t");
    std::string_view first = words.empty() ? "" : words[0];
    const bool has_colon = first.ends_with(':');
    first = first.substr(0, first.size() - (has_colon ? 1 : 0));
    const auto address = number_in(first.substr(first.starts_with("0x") ? 2 : 0), 16);
    const bool has_bytes = words.size() > 1 && (has_colon || words[1].size() == 2);
    if (!address || !(has_bytes || repeats_row_) || (!has_colon && first.size() < 6)) {
      return false;
    }
    std::string row;
    std::size_t next = 1;
    for (; next < words.size() && row.size() < kRowBytes; ++next) {
      const std::string bytes =
          words[next].starts_with("0x") ? literal_byte(words[next]) : hex_bytes(words[next]);
      if (bytes.empty()) {
        break;
      }
      row += bytes;
    }
    if (row.empty() && has_bytes && words[1] != "xx") {
      return false;
    }
    place_row(*address, row);
    if (row.size() < kRowBytes && next < words.size() && words[next] == "xx") {
      finish("XX, a byte that could not be read");
    }
    return true;
  }

  void place_row(std::size_t address, const std::string& row) {
    while (repeats_row_ && in_edid() && !last_row_.empty() && next_address_ < address) {
      append(last_row_);
      next_address_ += last_row_.size();
    }
    if (address != next_address_) {
      finish(fmt::format("address {:x}, where {:x} is due", address, next_address_));
    }
    append(row);
    last_row_ = row;
    next_address_ = address + row.size();
    repeats_row_ = false;
  }

  void read_numbers(std::string_view line) {
    for (const std::string_view word : split_words(line, " \t,;:=(){}[]<>\"\\")) {
      // The header's 0xff or 255 tells whether a bare 10 is ten or sixteen.
      if (!in_edid()) {
        c_literals_ = word.starts_with("0x") || word == "255" || word == "0";
      }
      const bool escaped = word.size() == 3 && word[0] == 'x';
      const std::string bytes = escaped                                 ? hex_bytes(word.substr(1))
                                : c_literals_ || word.starts_with("0x") ? literal_byte(word)
                                                                        : hex_bytes(word);
      if (bytes.empty()) {
        finish(fmt::format("'{}'", excerpt(word)));
      } else {
        append(bytes);
      }
    }
  }

  bool in_edid() const { return run_.size() >= kEdidHeader.size(); }

  void append(std::string_view bytes) {
    for (const char byte : bytes) {
      run_ += byte;
      while (run_.size() <= kEdidHeader.size() && !kEdidHeader.starts_with(run_)) {
        run_.erase(0, 1);
      }
      if (run_.size() == kEdidHeader.size()) {
        first_line_ = line_;
      } else if (run_.size() > kEdidBlockBytes &&
                 run_.size() % kEdidBlockBytes == kEdidHeader.size() &&
                 run_.ends_with(kEdidHeader)) {
        run_.resize(run_.size() - kEdidHeader.size());
        finish("another EDID");
        run_ = kEdidHeader;
        first_line_ = line_;
      } else if (run_.size() > kMaxEdidBytes + kEdidHeader.size()) {
        finish("the most that an EDID can have");
      }
    }
  }

  void finish(const std::string& ended_by) {
    const std::string bytes = std::exchange(run_, {});
    if (bytes.size() < kEdidHeader.size()) {
      return;
    }
    PanelCandidate candidate;
    // A stray number may follow a sound EDID; with a bad checksum, a byte was more likely lost.
    const std::string edid = bytes.size() < kEdidBlockBytes ? "" : edid_without_padding(bytes);
    const bool whole =
        !edid.empty() &&
        (bytes.size() % kEdidBlockBytes == 0 ||
         (edid_block_sum(edid) == 0 &&
          edid.size() > kEdidBlockBytes * static_cast<unsigned char>(edid[kEdidExtensionCount])));
    if (whole) {
      candidate = edid_candidate(edid, fmt::format("{}:{}", file_, first_line_));
    } else {
      candidate.problem = fmt::format(
          "{}:{}: the EDID that starts on line {} ends after {} bytes, at {}; a block has {}",
          file_, line_, first_line_, bytes.size(), ended_by, kEdidBlockBytes);
    }
    add(candidate);
  }

  void add(PanelCandidate& candidate) {
    output_line_ = 0;
    candidate.label = label_.empty() ? fmt::format("line {}", first_line_) : excerpt(label_);
    label_.clear();
    if (found_.size() == kMaxCandidates) {
      throw InputError("{}:{}: more than {} EDIDs", file_, line_, kMaxCandidates);
    }
    found_.push_back(candidate);
  }

  const std::string& file_;
  std::vector<PanelCandidate> found_;
  int line_ = 0;
  bool in_comment_ = false;
  std::string label_;
  /// Where xrandr named an output whose EDID is still to come; else 0.
  int output_line_ = 0;
  /// The EDID so far or, before one, the bytes that may start a header.
  std::string run_;
  int first_line_ = 0;
  bool c_literals_ = false;
  std::string last_row_;
  std::size_t next_address_ = 0;
  /// hexdump prints * for rows that repeat the one before.
  bool repeats_row_ = false;
};

}  // namespace

PanelCandidate edid_candidate(std::string_view bytes, const std::string& place) {
  PanelCandidate candidate;
  if (bytes.size() < kEdidBlockBytes) {
    candidate.problem = fmt::format("{}: the EDID ends after {} bytes; a block has {}", place,
                                    bytes.size(), kEdidBlockBytes);
    return candidate;
  }
  candidate.edid = edid_without_padding(bytes);
  const EdidContents contents = decode_edid(candidate.edid);
  for (const Mode& mode : contents.modes) {
    if (same_size(mode, contents.modes.front())) {
      candidate.timings.push_back({fmt::format("edid{}", candidate.timings.size() + 1), mode});
    }
  }
  if (candidate.timings.empty()) {
    candidate.problem =
        fmt::format("{}: the EDID has no usable detailed timing{}", place,
                    contents.warnings.empty() ? "" : "; " + contents.warnings.back());
  }
  return candidate;
}

std::vector<PanelCandidate> read_edid_text(std::string_view text, const std::string& file) {
  return EdidScanner(file).scan(text);
}

}  // namespace lvdsim

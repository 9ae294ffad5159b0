#include "models/base/input_file.h"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <utility>

#include "models/base/error.h"
#include "models/base/input_record.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

using namespace std::string_view_literals;

/// From the byte-order mark or, without one, from the zero half of a first ASCII character.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) {
    return "UTF-32LE";
  }
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return "UTF-32BE";
  }
  if (bytes.size() < 2) {
    return nullptr;
  }
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] > 0 && bytes[1] == 0)) {
    return "UTF-16LE";
  }
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] > 0)) {
    return "UTF-16BE";
  }
  return nullptr;
}

/// Takes what it can convert out of `bytes`. Less than one character may stay behind if `more`
/// follows.
std::string to_utf8(std::string& bytes, const char* encoding, std::string_view name,
                    bool more = false) {
  std::string utf8(bytes.size() * 2, '\0');
  char* in = bytes.data();
  char* out = utf8.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = utf8.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) != -1) {
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
  }
  if (in_left > (more ? 3 : 0)) {
    throw InputError("{}: starts like {} text but cannot be read as that", name, encoding);
  }
  utf8.resize(utf8.size() - out_left);
  bytes.erase(0, bytes.size() - in_left);
  return utf8;
}

}  // namespace

std::string read_binary_file(const std::filesystem::path& path, std::size_t max_bytes) {
  InputRecord::add(path);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             &std::fclose);
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    if (bytes.size() > max_bytes) {
      throw InputError("{}: larger than the {} MiB that such a file may have", path.string(),
                       max_bytes >> 20);
    }
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw InputError("cannot read {}: {}", path.string(), std::strerror(errno));
  }
  return bytes;
}

std::string decode_source(std::string_view bytes, std::string_view name) {
  const char* encoding = wide_encoding(bytes);
  std::string utf8(bytes);
  if (encoding != nullptr) {
    utf8 = to_utf8(utf8, encoding, name);
  }
  std::string text;
  text.reserve(utf8.size());
  for (std::string_view rest = utf8; !rest.empty();) {
    // Joined files have a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
    std::size_t length = 1;
    if (rest.starts_with("\xEF\xBB\xBF") || rest == "\x1A") {
      length = std::min<std::size_t>(3, rest.size());
    } else if (rest[0] == '\r') {
      length = rest.starts_with("\r\n") ? 2 : 1;
      text += '\n';
    } else if (rest.starts_with("\u00A0")) {
      length = 2;
      text += ' ';  // Pasting from a datasheet brings no-break spaces along.
    } else {
      text += rest[0];
    }
    rest.remove_prefix(length);
  }
  return text;
}

std::string decode_text(std::string_view bytes, std::string_view name) {
  std::string text = decode_source(bytes, name);
  int line = 1;
  for (std::string_view rest = text; !rest.empty();
       rest.remove_prefix(utf8_character_length(rest))) {
    if (utf8_character_length(rest) == 0 || rest[0] == '\0') {
      throw InputError("{}:{}: byte 0x{:02x} is not UTF-8 text; save the file as UTF-8", name, line,
                       static_cast<unsigned char>(rest[0]));
    }
    line += rest[0] == '\n' ? 1 : 0;
  }
  return text;
}

ByteStream decode_stream(ByteStream bytes, const std::string& name) {
  std::string raw;
  const auto read_more = [](const ByteStream& from, std::string& to) {
    constexpr std::size_t kBlock = 1 << 16;
    const std::size_t had = to.size();
    to.resize(had + kBlock);
    to.resize(had + from(&to[had], kBlock));
    return to.size() > had;
  };
  while (raw.size() < 4 && read_more(bytes, raw)) {
  }
  const char* encoding = wide_encoding(raw);
  std::string ready =
      encoding != nullptr ? to_utf8(raw, encoding, name, true) : std::exchange(raw, {});
  ready.erase(0, ready.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  return [=, bytes = std::move(bytes)](char* out, std::size_t room) mutable {
    while (ready.empty() && encoding != nullptr && read_more(bytes, raw)) {
      ready = to_utf8(raw, encoding, name, true);
    }
    if (ready.empty()) {
      return encoding == nullptr ? bytes(out, room) : 0;
    }
    const std::size_t count = ready.copy(out, room);
    ready.erase(0, count);
    return count;
  };
}

std::string read_text_file(const std::filesystem::path& path) {
  return decode_text(read_binary_file(path, 1 << 20), path.string());
}

}  // namespace lvdsim

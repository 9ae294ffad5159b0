#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace lvdsim {

/// A whole file, which goes into the InputRecord. Throws InputError if it cannot be read, holds
/// more than `max_bytes`, or is one of the command's outputs.
std::string read_binary_file(const std::filesystem::path& path, std::size_t max_bytes);

/// Text as UTF-8 with line feeds, from UTF-8, UTF-16 or UTF-32 with any line ends. Other
/// encodings cannot be told apart, so they are an InputError that names `name` and the line.
std::string decode_text(std::string_view bytes, std::string_view name);

/// Like decode_text(), for source code: bytes of any code page pass, as comments hold them.
std::string decode_source(std::string_view bytes, std::string_view name);

/// A text file of at most 1 MiB, through decode_text().
std::string read_text_file(const std::filesystem::path& path);

/// Fills a buffer of a given size, and returns how much it wrote: 0 only at the end.
using ByteStream = std::function<std::size_t(char*, std::size_t)>;

/// For text of any length: UTF-8 without a byte-order mark, from UTF-8, UTF-16 or UTF-32.
ByteStream decode_stream(ByteStream bytes, const std::string& name);

}  // namespace lvdsim

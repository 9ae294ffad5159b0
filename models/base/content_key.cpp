#include "models/base/content_key.h"

#include <fmt/core.h>
#include <xxhash.h>

#include <fstream>

namespace lvdsim {

std::string content_key(const std::vector<std::string_view>& parts) {
  std::string joined;
  for (const std::string_view part : parts) {
    joined.append(std::to_string(part.size())).append(":").append(part);
  }
  const XXH128_hash_t hash = XXH3_128bits(joined.data(), joined.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string file_key(const std::filesystem::path& file) {
  std::error_code ignored;
  std::ifstream stream;
  if (std::filesystem::is_regular_file(file, ignored)) {
    stream.open(file, std::ios::binary);
  }
  std::string key;
  for (std::string block(1 << 16, '\0'); stream.is_open() && stream;) {
    stream.read(block.data(), std::ssize(block));
    key = content_key({key, std::string_view(block).substr(0, stream.gcount())});
  }
  return key;
}

}  // namespace lvdsim

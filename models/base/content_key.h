#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace lvdsim {

/// 32 hex digits that change with any part.
std::string content_key(const std::vector<std::string_view>& parts);

/// Of a file's bytes; empty if it is not a regular file that can be read. The file is not recorded
/// as an input.
std::string file_key(const std::filesystem::path& file);

}  // namespace lvdsim

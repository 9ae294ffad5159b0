#include "models/base/numbered_name.h"

#include <fmt/core.h>

namespace lvdsim {

std::optional<NumberedName> NumberedName::find(std::string_view name) {
  for (std::size_t at = name.find('%', name.rfind('/') + 1); at != name.npos;
       at = name.find('%', at + 1)) {
    const std::size_t end = name.find_first_not_of("0123456789", at + 1);
    if (end != name.npos && name[end] == 'd' &&
        (end == at + 1 || (end == at + 3 && name[at + 1] == '0'))) {
      NumberedName found;
      found.before_ = name.substr(0, at);
      found.after_ = name.substr(end + 1);
      found.digits_ = std::stoi("0" + std::string(name.substr(at + 1, end - at - 1)));
      return found;
    }
  }
  return std::nullopt;
}

std::string NumberedName::at(std::int64_t number) const {
  return fmt::format("{}{:0{}}{}", before_, number, digits_, after_);
}

}  // namespace lvdsim

#pragma once

#include <memory>
#include <optional>
#include <string>

#include "models/base/numbered_name.h"
#include "models/panel/panel.h"
#include "models/video/stimulus.h"

namespace lvdsim {

/// A picture file as what every frame shows. Throws InputError unless it has the panel's size.
std::shared_ptr<const Stimulus> still_for(const Panel& panel, const std::string& file);

/// Empty if the name has no place for a number, or is that of a file as it stands.
std::optional<NumberedName> sequence_in(const std::string& name);

/// A file for each frame from `first` on, read when it is needed. Throws InputError if fewer than
/// `frames` exist.
std::shared_ptr<const Stimulus> sequence_for(const Panel& panel, const NumberedName& name,
                                             std::int64_t first, std::int64_t frames);

}  // namespace lvdsim

#pragma once

#include <string>
#include <vector>

#include "models/panel/panel.h"

namespace lvdsim {

std::string panel_list_text(const std::vector<Panel>& panels);
/// A line for each warning and each note.
std::string panel_remarks_text(const Panel& panel);
/// Every limit with its source, then the modes, the slots and the pins.
std::string panel_text(const Panel& panel);

}  // namespace lvdsim

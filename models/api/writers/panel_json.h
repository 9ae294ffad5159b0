#pragma once

#include <string>
#include <vector>

#include "models/panel/panel.h"

namespace lvdsim {

std::string panel_json(const Panel& panel);
/// An array of what panel_json() gives.
std::string panel_list_json(const std::vector<Panel>& panels);

}  // namespace lvdsim

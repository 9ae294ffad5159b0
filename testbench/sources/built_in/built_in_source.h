#pragma once

#include <memory>

#include "models/connector/power_script.h"
#include "models/link/mapping.h"
#include "models/video/mode.h"
#include "models/video/stimulus.h"
#include "testbench/sources/source.h"

namespace lvdsim {

enum class TransmitterKind { model, rtl_sdr, rtl_ddr };

struct BuiltInSettings {
  TransmitterKind kind = TransmitterKind::rtl_sdr;
  Mode mode;
  Mapping mapping;
  int links = 1;
  std::shared_ptr<const Stimulus> stimulus;
  /// For the model alone.
  std::optional<PowerScript> power{};
};

/// lvdsim's own source: rtl/lvds_display.sv, or the video source and transmitter models.
std::shared_ptr<const Source> make_built_in_source(BuiltInSettings settings);

}  // namespace lvdsim

#pragma once

#include "models/link/batches.h"
#include "models/report/timeline.h"
#include "models/tlm/batch_socket.h"
#include "models/video/raster.h"

namespace lvdsim {

/// Sends a raster as parallel video, a line a transaction, until its target has enough or the last
/// of its times has ended. Between them it skips ahead.
class VideoSource : public BatchSource {
 public:
  BatchOutput<VideoBatch> out{"out"};

  /// It stops at a multiple of `pixels_per_word`.
  VideoSource(const sc_core::sc_module_name& name, Raster raster, OnTimes times,
              int pixels_per_word);

 private:
  void run() override;
  bool send_during(const OnTime& time);

  Raster raster_;
  OnTimes times_;
  int pixels_per_word_;
};

}  // namespace lvdsim

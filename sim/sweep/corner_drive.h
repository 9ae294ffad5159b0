#pragma once

#include <string>
#include <vector>

#include "models/panel/panel.h"
#include "sim/options/options.h"
#include "sim/sweep/corners.h"

namespace lvdsim {

/// How a corner's values reach a user's controller: the values of --drive.
class CornerDrive {
 public:
  /// Throws InputError for an unknown name.
  explicit CornerDrive(const Options& options);

  bool empty() const { return entries_.empty(); }
  bool moves_clock() const { return moves("_hz"); }
  bool moves_line() const { return moves("h_total") || moves("h_blank") || moves("h_back"); }
  bool moves_frame() const { return moves("v_total") || moves("v_blank") || moves("v_back"); }

  void apply(Options& run, const Panel& panel, const LinkTiming& timing) const;

 private:
  struct Entry {
    std::string target;
    std::string limit;
    std::int64_t added = 0;
  };

  bool moves(std::string_view part) const;

  std::vector<Entry> entries_;
};

}  // namespace lvdsim

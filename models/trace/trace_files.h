#pragma once

#include <string>

#include "models/base/output_file.h"
#include "models/trace/trace_recorder.h"

namespace lvdsim {

/// A trace and the GTKWave layout beside it, among a run's outputs.
class TraceFiles {
 public:
  /// `option` names the request in messages. Throws InputError if the files could not be written.
  TraceFiles(Outputs& outputs, const std::string& option, const std::filesystem::path& name);

  const WaveTarget& target() const { return target_; }
  /// Writes the layout, and notes in `report` what the trace lacks. Returns a line that says what
  /// was written.
  std::string finish(const TraceSummary& trace, Report& report);

 private:
  Outputs& outputs_;
  OutputFile* trace_ = nullptr;
  /// Null if the user has a layout of that name.
  OutputFile* layout_ = nullptr;
  std::string layout_name_;
  WaveTarget target_;
};

}  // namespace lvdsim

#include "models/trace/trace_files.h"

#include "models/base/error.h"
#include "models/base/units.h"
#include "models/trace/gtkwave_layout.h"

namespace lvdsim {

TraceFiles::TraceFiles(Outputs& outputs, const std::string& option,
                       const std::filesystem::path& name)
    : outputs_(outputs), layout_name_(std::filesystem::path(name).replace_extension(".gtkw")) {
  const std::string extension = to_lower(name.extension().string());
  if (extension != ".vcd" && extension != ".fst") {
    throw InputError("{}: {} must end in .vcd or .fst", option, name.string());
  }
  trace_ = outputs.add(option, name);
  if (!is_users_layout(layout_name_)) {
    layout_ = outputs.add(option, layout_name_);
  }
  target_ = {trace_->draft(), extension == ".vcd" ? WaveFormat::vcd : WaveFormat::fst};
}

std::string TraceFiles::finish(const TraceSummary& trace, Report& report) {
  if (!trace.window_reached) {
    report.notes.push_back(
        "the run ended at " + format_time(trace.to) +
        " without reaching the trace window; the trace holds its last lines instead");
  }
  std::string written =
      fmt::format("{}, {} to {}", trace_->name(), format_time(trace.from), format_time(trace.to));
  // GTKWave may have saved it during the run.
  if (layout_ == nullptr || is_users_layout(layout_name_)) {
    outputs_.drop(layout_);
    report.notes.push_back(
        fmt::format("{} was kept, since lvdsim did not write it as it stands; remove it to get a "
                    "layout for this trace",
                    layout_name_));
    return written;
  }
  layout_->write(gtkwave_layout(trace, trace_->name(), layout_name_));
  return written + "; GTKWave opens it with " + layout_name_;
}

}  // namespace lvdsim

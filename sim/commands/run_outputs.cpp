#include "sim/commands/run_outputs.h"

#include "models/api/page/html_report.h"
#include "models/api/writers/json_report.h"
#include "models/api/writers/junit_report.h"
#include "models/api/writers/text_report.h"
#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/picture/picture_file.h"
#include "models/trace/gtkwave_layout.h"
#include "sim/options/check_options.h"

namespace lvdsim {

RunOutputs::RunOutputs(const Options& options, Console& console)
    : console_(console), outputs_(console.out), all_rules_(options.has("all-rules")) {
  json_ = outputs_.add("--json", options.text("json"));
  junit_ = outputs_.add("--junit", options.text("junit"));
  html_ = outputs_.add("--html", options.text("html"));
  png_ = outputs_.add("--png", options.text("png"));
  if (options.has("trace")) {
    add_trace(options);
  } else if (options.has("trace-window") || options.has("trace-rtl")) {
    throw InputError("--trace-window and --trace-rtl need --trace FILE");
  }
}

void RunOutputs::add_trace(const Options& options) {
  std::filesystem::path name = options.text("trace");
  const std::string extension = to_lower(name.extension().string());
  if (extension != ".vcd" && extension != ".fst") {
    throw InputError("--trace: {} must end in .vcd or .fst", name.string());
  }
  trace_ = outputs_.add("--trace", name);
  layout_name_ = name.replace_extension(".gtkw");
  if (!is_users_layout(layout_name_)) {
    layout_ = outputs_.add("--trace", layout_name_);
  }
  trace_settings_ = {
      .target = {trace_->draft(), extension == ".vcd" ? WaveFormat::vcd : WaveFormat::fst},
      .rtl = options.has("trace-rtl")};
  if (options.has("trace-window")) {
    trace_settings_->window = parse_trace_window(options.text("trace-window"));
  }
}

void RunOutputs::fit_trace_to(const Scenario& scenario, const Options& options) {
  if (!trace_settings_) {
    return;
  }
  const TraceWindow& window = trace_settings_->window;
  const bool whole =
      window.kind == TraceWindow::Kind::times && window.from == 0 && window.to == kForever;
  trace_settings_->connector = scenario.checks.connector;
  trace_settings_->target.version = trace_version(scenario, options, whole);
  if (window.kind != TraceWindow::Kind::lines) {
    return;
  }
  if ((window.frame >= scenario.checks.frames && !scenario.checks.to_the_end) ||
      (!scenario.panel.is_open() && window.first_line >= scenario.panel.height)) {
    throw InputError("--trace-window: this run has frames 0 to {} and lines 0 to {}",
                     scenario.checks.frames - 1, scenario.panel.height - 1);
  }
}

void RunOutputs::write(const Scenario& scenario, TracedOutcome result,
                       const WireSnapshot& snapshot) {
  Report& report = result.outcome.report;
  std::string written;
  if (png_ != nullptr) {
    png_->write(encode_png(result.outcome.picture, scenario.panel.mapping.depth_bits()));
    written += fmt::format("picture: {}\n", png_->name());
    if (report.frames == 0) {
      report.notes.emplace_back("no frame was whole, so the picture holds only what did arrive");
    }
  }
  if (trace_ != nullptr) {
    written += fmt::format("trace:   {}, {} to {}", trace_->name(), format_time(result.trace.from),
                           format_time(result.trace.to));
    // GTKWave may have saved it during the run.
    if (layout_ == nullptr || is_users_layout(layout_name_)) {
      outputs_.drop(layout_);
      report.notes.push_back(
          fmt::format("{} was kept, since lvdsim did not write it as it stands; remove it to get a "
                      "layout for this trace",
                      layout_name_));
      written += "\n";
    } else {
      layout_->write(gtkwave_layout(result.trace, trace_->name(), layout_name_));
      written += fmt::format("; GTKWave opens it with {}\n", layout_name_);
    }
  }
  if (html_ != nullptr) {
    html_->write(html_report(scenario, result.outcome, snapshot));
    written += fmt::format("page:    {}\n", html_->name());
  }
  if (json_ != nullptr) {
    json_->write(json_report(report));
  }
  if (junit_ != nullptr) {
    junit_->write(junit_report(report));
  }
  outputs_.commit();
  if (!outputs_.uses_standard_output()) {
    console_.out << text_report(report, {.colour = console_.colour(), .all_rules = all_rules_})
                 << printable(written.empty() ? "" : "\n" + written);
  }
}

}  // namespace lvdsim

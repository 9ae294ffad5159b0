#include "sim/commands/run_outputs.h"

#include "models/api/page/html_report.h"
#include "models/api/writers/json_report.h"
#include "models/api/writers/junit_report.h"
#include "models/api/writers/text_report.h"
#include "models/base/error.h"
#include "models/base/text.h"
#include "models/picture/picture_file.h"
#include "sim/options/check_options.h"

namespace lvdsim {

RunOutputs::RunOutputs(const Options& options, Console& console)
    : console_(console), outputs_(console.out), all_rules_(options.has("all-rules")) {
  json_ = outputs_.add("--json", options.text("json"));
  junit_ = outputs_.add("--junit", options.text("junit"));
  html_ = outputs_.add("--html", options.text("html"));
  if (const std::optional<NumberedName> name = NumberedName::find(options.text("png"))) {
    pngs_.emplace("--png", *name, outputs_);
  } else {
    png_ = outputs_.add("--png", options.text("png"));
  }
  if (options.has("trace")) {
    add_trace(options);
  } else if (options.has("trace-window") || options.has("trace-rtl")) {
    throw InputError("--trace-window and --trace-rtl need --trace FILE");
  }
}

void RunOutputs::add_trace(const Options& options) {
  trace_files_.emplace(outputs_, "--trace", options.text("trace"));
  trace_settings_ = {.target = trace_files_->target(), .rtl = options.has("trace-rtl")};
  if (options.has("trace-window")) {
    trace_settings_->window = parse_trace_window(options.text("trace-window"));
  }
}

void RunOutputs::frame_shown(std::int64_t number, const std::function<Picture()>& picture) {
  pngs_->write(number, encode_png(picture(), depth_bits_));
}

void RunOutputs::fit_to(const Scenario& scenario, const Options& options) {
  depth_bits_ = scenario.panel.mapping.depth_bits();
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
  const std::int64_t first = scenario.checks.skip_frames;
  const std::int64_t end = first + scenario.checks.frames;
  if ((window.frame >= end && !scenario.checks.to_the_end) || window.frame < first ||
      (!scenario.panel.is_open() && window.first_line >= scenario.panel.height)) {
    throw InputError("--trace-window: this run has frames {} to {} and lines 0 to {}", first,
                     end - 1, scenario.panel.height - 1);
  }
}

void RunOutputs::write(const Scenario& scenario, TracedOutcome result,
                       const WireSnapshot& snapshot) {
  Report& report = result.outcome.report;
  std::string written;
  if (png_ != nullptr) {
    png_->write(encode_png(result.outcome.picture, depth_bits_));
    written += fmt::format("picture: {}\n", png_->name());
    if (report.frames == 0) {
      report.notes.emplace_back("no frame was whole, so the picture holds only what did arrive");
    }
  }
  if (pngs_ && !pngs_->describe().empty()) {
    written += fmt::format("picture: {}\n", pngs_->describe());
  } else if (pngs_) {
    report.notes.emplace_back("no frame was whole, so no picture is written");
  }
  if (trace_files_) {
    written += fmt::format("trace:   {}\n", trace_files_->finish(result.trace, report));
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
  if (pngs_) {
    pngs_->commit();
  }
  if (!outputs_.uses_standard_output()) {
    console_.out << text_report(report, {.colour = console_.colour(), .all_rules = all_rules_})
                 << printable(written.empty() ? "" : "\n" + written);
  }
}

}  // namespace lvdsim

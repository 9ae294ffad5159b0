#include <array>

#include "models/api/writers/panel_json.h"
#include "models/api/writers/panel_text.h"
#include "models/base/error.h"
#include "models/base/input_file.h"
#include "models/base/output_file.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/files/catalogue.h"
#include "models/panel/files/export.h"
#include "models/panel/files/import.h"
#include "sim/commands/commands.h"
#include "sim/options/options.h"

namespace lvdsim {
namespace {

constexpr const char* kImport = "Import";
constexpr const char* kExport = "Export";

constexpr std::array<OptionSpec, 9> kPanelsSpecs{{
    {kImport, "links", "1|2", "the number of links"},
    {kImport, "mapping", "NAME", "jeida-18, jeida-24, vesa-24, jeida-30 or vesa-30"},
    {kImport, "tolerance", "PERCENT", "how far assumed limits lie from the modes (default 5)"},
    {kImport, "name", "NAME", "the panel's name (default: the file's)"},
    {kImport, "pick", "WHICH", "one of several panels: its number, label, size or mode"},
    {kExport, "format", "FORMAT", "modeline, dts, edid or sv"},
    {kExport, "mode", "NAME", "the mode (default: the first)"},
    {kOutputsGroup, "output,o", "FILE", "where import and export write (default -)"},
    {kOutputsGroup, "json", "FILE", "list or show as JSON"},
}};

void show_help(Console& console) {
  console.out << fmt::format(
      R"(Usage: lvdsim panels [list | show P | import FILE | export P] [options]

  list    names the catalogue
  show    gives a panel's limits, modes, slots and pins
  import  makes a panel file of an EDID, a device tree, a modeline or an fbset mode
  export  writes a mode as a modeline, a device tree, an EDID or a SystemVerilog package

P is a catalogue name, a panel file, or any file that import reads.
{0}
Examples:
  lvdsim panels show {1}
  lvdsim panels show my-panel.toml --json -
  lvdsim panels import board.dts --links 2 --output my-panel.toml
  lvdsim panels export {1} --format sv
)",
      Options::describe(kPanelsSpecs), catalogue_names().front());
}

void describe_panels(const Options& options, bool show, Console& console) {
  Outputs outputs(console.out);
  std::vector<Panel> panels;
  for (const std::string& name : show ? std::vector{options.operands()[1]} : catalogue_names()) {
    panels.push_back(load_panel(name));
  }
  if (OutputFile* json = outputs.add("--json", options.text("json"))) {
    json->write(show ? panel_json(panels.front()) : panel_list_json(panels));
  }
  outputs.commit();
  if (!outputs.uses_standard_output()) {
    console.out << (show ? panel_text(panels.front()) : panel_list_text(panels));
  }
}

std::string output_name(const Options& options) {
  return options.has("output") ? options.text("output") : "-";
}

void write_output(const Options& options, std::string_view bytes, Console& console) {
  Outputs outputs(console.out);
  outputs.add("--output", output_name(options))->write(bytes);
  outputs.commit();
}

ImportOptions import_options_from(const Options& options) {
  ImportOptions chosen{
      .links = options.integer("links", 1, kMaxLinks),
      .mapping = options.has("mapping") ? options.choice("mapping", Mapping::names()) : "",
      .name = options.text("name"),
      .pick = options.text("pick")};
  if (options.has("tolerance")) {
    const std::string text = options.text("tolerance");
    const auto percent = split_quantity(text);
    if (!percent || (!percent->unit.empty() && percent->unit != "%") || percent->number < 0 ||
        percent->number > kMaxTolerancePercent) {
      throw InputError("--tolerance: '{}' is not a percentage from 0 to {}", text,
                       kMaxTolerancePercent);
    }
    chosen.tolerance_percent = percent->number;
  }
  return chosen;
}

void import_file(const Options& options, Console& console) {
  const ImportOptions chosen = import_options_from(options);
  const std::string& file = options.operands()[1];
  const Panel panel = import_panel(read_binary_file(file, kMaxImportBytes), file, chosen);
  write_output(options, imported_panel_file(panel), console);
  console.err << panel_remarks_text(panel);
}

void export_panel(const Options& options, Console& console) {
  if (!options.has("format")) {
    throw InputError("export needs --format, one of {}", join(export_formats()));
  }
  const std::string format = options.choice("format", export_formats());
  if (format == "edid" && output_name(options) == "-" && console.out_is_terminal) {
    throw InputError("an EDID is binary; give --output FILE, or pipe it into a program");
  }
  Panel panel = load_panel(options.operands()[1]);
  const Exported exported = export_mode(panel, options.text("mode"), format);
  write_output(options, exported.bytes, console);
  panel.warnings.insert(panel.warnings.end(), exported.warnings.begin(), exported.warnings.end());
  console.err << panel_remarks_text(panel);
}

}  // namespace

int panels_command(const Arguments& arguments, Console& console) {
  const Options options(kPanelsSpecs, arguments, 2);
  if (options.has("help")) {
    show_help(console);
    return kExitPass;
  }
  const std::vector<std::string> actions{"list", "show", "import", "export"};
  const std::vector<std::string>& operands = options.operands();
  const std::string& action =
      actions[operands.empty() ? 0 : choose(operands[0], actions, "panels")];
  if ((action != "list") != (operands.size() == 2)) {
    throw InputError(
        "write `lvdsim panels list` or `lvdsim panels show PANEL`, `import FILE` or `export "
        "PANEL`");
  }
  const std::string when = fmt::format("with `panels {}`", action);
  if (action != "import") {
    options.reject({"links", "mapping", "tolerance", "name", "pick"}, when);
  }
  if (action != "export") {
    options.reject({"format", "mode"}, when);
  }
  if (action == "list" || action == "show") {
    options.reject({"output"}, when);
    describe_panels(options, action == "show", console);
  } else {
    options.reject({"json"}, when);
    (action == "import" ? import_file : export_panel)(options, console);
  }
  return kExitPass;
}

}  // namespace lvdsim

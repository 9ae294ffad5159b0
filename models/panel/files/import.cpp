#include "models/panel/files/import.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/input_file.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/edid.h"
#include "models/panel/files/assumptions.h"
#include "models/panel/files/device_tree.h"
#include "models/panel/files/words.h"

namespace lvdsim {
namespace {

constexpr std::size_t kMaxPanelFileBytes = 1 << 20;
constexpr const char* kEdidForms =
    "binary, hex, a C array, a Windows .reg export, or the text of edid-decode with its hex dump, "
    "xrandr --verbose or i2cdump";

void check_size(std::string_view bytes, std::size_t most, const std::string& file) {
  if (bytes.size() > most) {
    throw InputError("{}: larger than the {} MiB that such a file may have", file, most >> 20);
  }
}

/// Text that was captured from a terminal has these.
std::string without_colour_codes(std::string_view text) {
  std::string plain;
  for (std::size_t code = text.find("\x1B["); code != std::string_view::npos;
       code = text.find("\x1B[")) {
    plain += text.substr(0, code);
    text.remove_prefix(std::min(text.find_first_not_of("0123456789;", code + 2), text.size() - 1) +
                       1);
  }
  return plain += text;
}

/// Empty for bytes that are no text.
std::string text_of(std::string_view bytes, const std::string& file) {
  if (bytes.starts_with(kEdidHeader) || bytes.starts_with(kBlobMagic)) {
    return "";
  }
  try {
    return without_colour_codes(decode_source(bytes, file));
  } catch (const InputError&) {
    return "";
  }
}

bool is_panel_file(std::string_view bytes, const std::filesystem::path& file) {
  if (equal_ignoring_case(file.extension().string(), ".toml")) {
    return true;
  }
  const std::string text = to_lower(text_of(bytes, file.string()));
  // Every panel file has one of these keys. In C and in device trees a semicolon would follow.
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    const std::string_view key = trim(line.substr(0, line.find('=')));
    if ((key == "extends" || key == "links" || key == "mapping") && key != line &&
        line.substr(0, line.find('#')).find(';') == std::string_view::npos) {
      return true;
    }
  }
  return false;
}

/// There are several if the EDIDs of all outputs were joined into one file.
std::vector<PanelCandidate> binary_edids(std::string_view bytes, const std::string& file) {
  std::vector<PanelCandidate> found;
  for (std::size_t at = 0; at < bytes.size(); at += kEdidBlockBytes) {
    if (bytes.substr(at).starts_with(kEdidHeader)) {
      if (found.size() == kMaxCandidates) {
        throw InputError("{}: more than {} EDIDs", file, kMaxCandidates);
      }
      std::size_t end = at + kEdidBlockBytes;
      while (end < bytes.size() && !bytes.substr(end).starts_with(kEdidHeader)) {
        end += kEdidBlockBytes;
      }
      found.push_back(edid_candidate(bytes.substr(at, end - at), file));
    }
  }
  return found;
}

std::vector<PanelCandidate> candidates_in(std::string_view bytes, const std::string& file) {
  check_size(bytes, kMaxImportBytes, file);
  if (bytes.starts_with(kEdidHeader)) {
    return binary_edids(bytes, file);
  }
  const std::string text = text_of(bytes, file);
  const std::string lower = to_lower(text);
  const auto holds = [&](const char* word) { return lower.find(word) != std::string::npos; };
  const bool is_source =
      holds("{") && (holds("/dts-v1/") || holds("hactive") || holds("panel-timing") ||
                     holds("display-timings") || holds("compatible = \""));
  std::vector<PanelCandidate> found;
  if (bytes.starts_with(kBlobMagic) || is_source) {
    found = device_tree_candidates(
        is_source ? read_device_tree_source(text, file) : read_device_tree_blob(bytes, file), file);
  }
  if (found.empty()) {
    found = read_edid_text(text, file);
  }
  if (found.empty()) {
    found = read_mode_text(text, file);
  }
  if (found.empty() && (bytes.starts_with(kBlobMagic) || is_source)) {
    throw InputError(
        "{}: this device tree has no panel-timing or display-timings node. Included files are not "
        "read, and a panel that has only a compatible string keeps its timing in the kernel",
        file);
  }
  if (found.empty()) {
    throw InputError(
        "{}: no panel is described here. lvdsim reads a panel file (TOML); an EDID ({}); a device "
        "tree source or blob; X11 modelines; and fbset modes",
        file, kEdidForms);
  }
  return found;
}

std::string size_of(const PanelCandidate& candidate) {
  const Mode& mode = candidate.timings.front().mode;
  return fmt::format("{}x{}", mode.h_px.active, mode.v_lines.active);
}

std::string listing(const std::vector<PanelCandidate>& candidates) {
  std::string text;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const PanelCandidate& candidate = candidates[i];
    std::vector<std::string> names;
    for (const FileTiming& timing : candidate.timings) {
      names.push_back(timing.name);
    }
    text += fmt::format(
        "\n  {}  {}{}{}", i + 1, candidate.label.empty() ? "" : candidate.label + ": ",
        !candidate.problem.empty() ? candidate.problem
        : candidate.edid.empty()
            ? fmt::format("{} ({})", size_of(candidate), join(names))
            : fmt::format("{} ({})", size_of(candidate), decode_edid(candidate.edid).maker),
        candidate.passed_over.empty() ? "" : ", " + candidate.passed_over);
  }
  return text;
}

/// Those that `pick` names. The name of a mode gives that mode alone.
std::vector<PanelCandidate> matching(const std::vector<PanelCandidate>& candidates,
                                     std::string_view pick) {
  std::vector<PanelCandidate> by_label;
  std::vector<PanelCandidate> by_mode;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const PanelCandidate& candidate = candidates[i];
    if (pick == std::to_string(i + 1)) {
      return {candidate};
    }
    if (equal_ignoring_case(pick, candidate.label) ||
        (!candidate.timings.empty() && equal_ignoring_case(pick, size_of(candidate)))) {
      by_label.push_back(candidate);
    }
    const auto timing =
        std::find_if(candidate.timings.begin(), candidate.timings.end(),
                     [&](const FileTiming& each) { return equal_ignoring_case(pick, each.name); });
    if (timing != candidate.timings.end() && candidate.edid.empty()) {
      by_mode.emplace_back(candidate).timings = {*timing};
    }
  }
  return by_label.empty() ? by_mode : by_label;
}

/// The one that is wanted. Says in `notes` if the file's own choice left others out.
PanelCandidate one_of(const std::vector<PanelCandidate>& all, std::string_view pick,
                      const std::string& file, std::vector<std::string>& notes) {
  std::vector<PanelCandidate> chosen = pick.empty() ? all : matching(all, trim(pick));
  if (pick.empty() && std::any_of(all.begin(), all.end(), [](const PanelCandidate& each) {
        return each.passed_over.empty();
      })) {
    std::erase_if(chosen, [](const PanelCandidate& each) { return !each.passed_over.empty(); });
    if (chosen.size() < all.size()) {
      notes.push_back(fmt::format(
          "left out: {} of {} panels in the file, being disabled or not native. `panels import "
          "--pick list` names them",
          all.size() - chosen.size(), all.size()));
    }
  }
  // The registry and logs hold one EDID many times over.
  const bool alike = std::all_of(chosen.begin(), chosen.end(), [&](const PanelCandidate& each) {
    return chosen.size() == 1 || (!each.edid.empty() && each.edid == chosen.front().edid);
  });
  if (chosen.empty() || !alike) {
    throw InputError("{}{}; choose with `lvdsim panels import {} --pick NUMBER`:{}", file,
                     pick.empty() || pick == "list"
                         ? fmt::format(" describes {}", format_count(std::ssize(all), "panel"))
                         : fmt::format(": --pick '{}' names {}", pick,
                                       format_count(std::ssize(chosen), "panel")),
                     shell_quoted(file), listing(all));
  }
  if (!chosen.front().problem.empty()) {
    throw InputError("{}", chosen.front().problem);
  }
  return chosen.front();
}

}  // namespace

PanelCandidate& add_by_size(std::vector<PanelCandidate>& candidates, std::size_t first,
                            const FileTiming& timing) {
  for (std::size_t i = first; i < candidates.size(); ++i) {
    std::vector<FileTiming>& timings = candidates[i].timings;
    if (!timings.empty() && same_size(timings.front().mode, timing.mode)) {
      timings.push_back(timing);
      return candidates[i];
    }
  }
  candidates.emplace_back().timings = {timing};
  return candidates.back();
}

Panel read_panel(std::string_view bytes, const std::filesystem::path& file,
                 const PanelReferences& references) {
  check_size(bytes, kMaxImportBytes, file.string());
  if (!is_panel_file(bytes, file)) {
    return import_panel(bytes, file);
  }
  check_size(bytes, kMaxPanelFileBytes, file.string());
  return parse_panel(decode_text(bytes, file.string()), file, references);
}

Panel import_panel(std::string_view bytes, const std::filesystem::path& file,
                   const ImportOptions& options) {
  if (is_panel_file(bytes, file)) {
    throw InputError("{} is a panel file already; edit it, or start another with extends",
                     file.string());
  }
  std::vector<std::string> notes;
  const PanelCandidate candidate =
      one_of(candidates_in(bytes, file.string()), options.pick, file.string(), notes);
  return panel_from(candidate, file, options, notes);
}

std::string read_edid(std::string_view bytes, const std::string& file) {
  check_size(bytes, kMaxImportBytes, file);
  const std::vector<PanelCandidate> found = bytes.starts_with(kEdidHeader)
                                                ? binary_edids(bytes, file)
                                                : read_edid_text(text_of(bytes, file), file);
  if (found.empty()) {
    throw InputError("{} is not an EDID: {}", file, kEdidForms);
  }
  // A panel file has its own size, so it can do without the EDID's timings.
  if (found.size() == 1 && !found.front().edid.empty()) {
    return found.front().edid;
  }
  std::vector<std::string> notes;
  return one_of(found, "", file, notes).edid;
}

}  // namespace lvdsim

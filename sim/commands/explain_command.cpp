#include <fmt/core.h>

#include "models/api/writers/text_table.h"
#include "models/base/text.h"
#include "models/report/causes.h"
#include "models/report/rules.h"
#include "sim/commands/commands.h"
#include "sim/options/options.h"

namespace lvdsim {

int explain_command(const Arguments& arguments, Console& console) {
  const Options options({}, arguments, 1);
  std::vector<std::string> ids;
  std::vector<std::string> texts;
  TextTable table;
  for (const Rule* rule : all_rules()) {
    // The power intervals differ only in their numbers.
    if (const std::string& id = ids.emplace_back(rule->id);
        id == "power.t1" || !id.starts_with("power.t")) {
      table.add_row({id == "power.t1" ? "power.t1, t2, …" : id, std::string(rule->summary)});
    }
    texts.push_back(fmt::format("{} ({})\n{}.\n\n{}", rule->id, severity_name(rule->severity),
                                rule->summary, wrap(rule->explanation)));
  }
  for (const CauseKind& cause : all_cause_kinds()) {
    table.add_row({ids.emplace_back(cause.id), std::string(cause.meaning)});
    texts.push_back(fmt::format("{} (cause)\n{}.\n", cause.id, cause.meaning));
  }
  if (options.has("help") || options.operands().empty()) {
    console.out << "Usage: lvdsim explain RULE|CAUSE\n\n"
                << table.render("  ") << "\nExample:\n  lvdsim explain timing.h-total\n";
  } else {
    console.out << texts[choose(options.operands().front(), ids, "explain")];
  }
  return kExitPass;
}

}  // namespace lvdsim

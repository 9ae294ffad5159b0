#include "models/api/writers/panel_json.h"

#include "models/api/writers/json_values.h"
#include "models/panel/panel_modes.h"

namespace lvdsim {
namespace {

Json to_json(const Limit& limit) {
  Json json{{"min", json_number(limit.min)},
            {"typ", json_number(limit.typ)},
            {"max", json_number(limit.max)},
            {"source", limit.source},
            {"assumed", !limit.assumed.empty()}};
  if (!limit.assumed.empty()) {
    json["assumed_because"] = limit.assumed;
  }
  if (!limit.note.empty()) {
    json["note"] = limit.note;
  }
  return json;
}

Json to_json(const NamedMode& named) {
  const Mode& mode = named.mode;
  return {{"name", named.name},
          {"pixel_clock_hz", json_number(mode.pixel_clock_hz.to_double())},
          {"h_total_px", mode.h_px.total},
          {"v_total_lines", mode.v_lines.total},
          {"frame_rate_hz", json_number(mode.frame_rate_hz())},
          {"h_front_porch_px", mode.h_px.front},
          {"h_sync_px", mode.h_px.sync},
          {"h_back_porch_px", mode.h_px.back()},
          {"hs_polarity", mode.h_px.sync_positive ? "positive" : "negative"},
          {"v_front_porch_lines", mode.v_lines.front},
          {"v_sync_lines", mode.v_lines.sync},
          {"v_back_porch_lines", mode.v_lines.back()},
          {"vs_polarity", mode.v_lines.sync_positive ? "positive" : "negative"}};
}

Json to_json(const Panel& panel) {
  Json json{{"name", panel.name},
            {"maker", panel.maker},
            {"datasheet", panel.datasheet},
            {"links", panel.links},
            {"mapping", panel.mapping.name()},
            {"mirror", panel.mapping.mirrored()},
            {"width", panel.width},
            {"height", panel.height},
            {"links_assumed", !panel.links_assumed.empty()},
            {"mapping_assumed", !panel.mapping_assumed.empty()},
            {"notes", panel.notes},
            {"warnings", panel.warnings},
            {"modes", Json::array()}};
  for (const NamedMode& mode : panel_modes(panel)) {
    json["modes"].push_back(to_json(mode));
  }
  for (const LimitKey& key : limit_keys()) {
    if (panel.limits.contains(key.key)) {
      json[std::string(key.section)][std::string(key.key)] = to_json(panel.limit(key.key));
    }
  }
  for (const auto& [number, interval] : panel.power) {
    Json& entry = json["power"]["t" + std::to_string(number) + "_ms"] = to_json(interval.ms);
    entry["span"] = interval.span;
  }
  json["connector"] = {{"name", panel.connector.name}, {"pins", panel.connector.pins}};
  return json;
}

}  // namespace

std::string panel_json(const Panel& panel) { return json_text(to_json(with_link_limits(panel))); }

std::string panel_list_json(const std::vector<Panel>& panels) {
  Json list = Json::array();
  for (const Panel& panel : panels) {
    list.push_back(to_json(with_link_limits(panel)));
  }
  return json_text(list);
}

}  // namespace lvdsim

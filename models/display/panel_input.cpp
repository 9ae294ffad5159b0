#include "models/display/panel_input.h"

#include <algorithm>

namespace lvdsim {

PanelInput::PanelInput(const Panel& panel, const CheckSettings& settings,
                       Deserializer* deserializer)
    : monitor_(panel, settings),
      connector_(monitor_, settings),
      receiver_(panel.mapping.data_lanes(),
                deserializer != nullptr ? static_cast<WordSink&>(*deserializer) : monitor_,
                settings.resolution) {
  if (deserializer != nullptr) {
    deserializer->connect(monitor_);
  }
}

void PanelInput::add_observer(PanelObserver& observer) {
  observers_.push_back(&observer);
  monitor_.add_observer(observer);
}

void PanelInput::interrupt() {
  receiver_.restart();
  monitor_.interrupt();
}

bool PanelInput::push(const WireBatch& batch) {
  for (PanelObserver* observer : observers_) {
    observer->wires(batch);
  }
  receiver_.push(batch);
  now_ = end_time(batch);
  connector_.levels().received_until(now_);
  for (PanelObserver* observer : observers_) {
    observer->received_until(now_);
  }
  return !monitor_.done() ||
         std::any_of(observers_.begin(), observers_.end(),
                     [](const PanelObserver* observer) { return observer->wants_more(); });
}

void PanelInput::push(const SidebandChange& change) {
  connector_.change(change);
  for (PanelObserver* observer : observers_) {
    observer->sideband_changed(change);
  }
}

void PanelInput::push_ddc(Femtoseconds time, bool scl, bool sda) {
  const SidebandChange clock{time, kScl, scl ? 1.0 : 0.0};
  const SidebandChange data{time, kSda, sda ? 1.0 : 0.0};
  push(scl ? data : clock);
  push(scl ? clock : data);
}

Report PanelInput::finish() {
  Report report = monitor_.finish(now_, receiver_.clock_edges(), connector_.powered_down(now_));
  connector_.report(report, now_);
  report.sort();
  return report;
}

}  // namespace lvdsim

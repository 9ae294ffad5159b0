#include "models/checks/panel_input.h"

#include <algorithm>

namespace lvdsim {

PanelInput::PanelInput(const Panel& panel, const MonitorSettings& settings,
                       Deserializer* deserializer)
    : monitor_(panel, settings),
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
  for (PanelObserver* observer : observers_) {
    observer->received_until(now_);
  }
  return !monitor_.done() ||
         std::any_of(observers_.begin(), observers_.end(),
                     [](const PanelObserver* observer) { return observer->wants_more(); });
}

}  // namespace lvdsim

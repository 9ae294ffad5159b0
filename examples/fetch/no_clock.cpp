#include <lvdsim/monitor.h>

// A panel that is fed nothing must say so.
int main() {
  return lvdsim::PanelMonitor("BT156GW01-V1").finish().findings.count("link.no-clock") == 1 ? 0 : 1;
}

#pragma once

#include <functional>
#include <memory>

#include "models/base/time_grid.h"

namespace sc_core {
class sc_simcontext;
class sc_time;
}  // namespace sc_core

namespace lvdsim {

/// A SystemC simulation context of its own, so that one process can run many simulations in turn.
/// Make it before the modules, and let it outlive them.
class Kernel {
 public:
  explicit Kernel(Femtoseconds resolution = 1);
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;
  ~Kernel();

  /// Runs until every source has ended, and throws what any of them threw.
  void run();
  /// The same, for a platform whose sources never end.
  void run_for(const sc_core::sc_time& length);

 private:
  void run(const std::function<void()>& start);

  sc_core::sc_simcontext* previous_;
  std::unique_ptr<sc_core::sc_simcontext> context_;
};

}  // namespace lvdsim

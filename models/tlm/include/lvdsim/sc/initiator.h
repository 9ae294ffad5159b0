#pragma once

#include <lvdsim/sc/sockets.h>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <exception>

namespace lvdsim::sc {

/// A module whose thread sends transactions, ahead of the kernel by up to the global quantum.
class Initiator : public sc_core::sc_module {
 public:
  /// If set, it gets an exception that ends the thread. The kernel would hide its type.
  std::function<void(std::exception_ptr)> on_failure;

 protected:
  /// A panel at the far end does its work on this thread's stack.
  explicit Initiator(const sc_core::sc_module_name& name, std::size_t stack_bytes = 1 << 20)
      : sc_module(name) {
    SC_THREAD(run_and_catch);
    set_stack_size(stack_bytes);
  }

  virtual void run() = 0;

  /// When the next transaction starts.
  std::int64_t local_fs() const { return time_fs(quantum_.get_local_time()); }

  /// Lets time pass without a transaction.
  void idle_until(std::int64_t until_fs) {
    sc_core::sc_time delay = quantum_.get_local_time();
    extend(delay, until_fs);
    keep(delay);
  }

  /// False once the target needs no more.
  template <typename Item>
  bool send(Output<Item>& output, const detail::ViewOf<Item>& view) {
    sc_core::sc_time delay = quantum_.get_local_time();
    const bool more = output.write_view(view, delay);
    keep(delay);
    return more;
  }

 private:
  using SC_CURRENT_USER_MODULE = Initiator;

  void keep(const sc_core::sc_time& delay) {
    quantum_.set(delay);
    if (quantum_.need_sync()) {
      quantum_.sync();
    }
  }

  void run_and_catch() {
    try {
      run();
    } catch (const sc_core::sc_unwind_exception&) {
      throw;
    } catch (...) {
      if (!on_failure) {
        throw;
      }
      on_failure(std::current_exception());
    }
    quantum_.sync();
  }

  tlm_utils::tlm_quantumkeeper quantum_;
};

}  // namespace lvdsim::sc

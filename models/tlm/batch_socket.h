#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <exception>
#include <functional>
#include <systemc>
#include <tlm>
#include <utility>

#include "models/base/time_grid.h"

namespace lvdsim {

/// Carries a batch on a generic payload. Batches hold absolute times; a transaction's annotated
/// delay is when its batch ends.
template <typename Batch>
struct BatchExtension : tlm::tlm_extension<BatchExtension<Batch>> {
  const Batch* batch = nullptr;
  /// Set by the target once it needs no further batch.
  bool enough = false;

  tlm::tlm_extension_base* clone() const override { return new BatchExtension(*this); }
  void copy_from(const tlm::tlm_extension_base& other) override {
    *this = static_cast<const BatchExtension&>(other);
  }
};

/// An initiator socket that sends batches.
template <typename Batch>
class BatchOutput : public tlm_utils::simple_initiator_socket<BatchOutput<Batch>> {
 public:
  using tlm_utils::simple_initiator_socket<BatchOutput>::simple_initiator_socket;

  /// True while the target wants more.
  bool send(const Batch& batch, sc_core::sc_time& delay) {
    BatchExtension<Batch> extension;
    extension.batch = &batch;
    // The payload would delete an extension that is still attached, also when an exception passes.
    struct Attached : tlm::tlm_generic_payload {
      ~Attached() override { clear_extension<BatchExtension<Batch>>(); }
    } payload;
    payload.set_command(tlm::TLM_IGNORE_COMMAND);
    payload.set_extension(&extension);
    (*this)->b_transport(payload, delay);
    if (payload.is_response_error()) {
      SC_REPORT_ERROR("lvdsim", "a target refused a batch");
    }
    return !extension.enough;
  }
};

/// A target socket that hands each batch to a function, which returns whether it wants more.
template <typename Batch>
class BatchInput : public tlm_utils::simple_target_socket<BatchInput<Batch>> {
 public:
  using Handler = std::function<bool(const Batch&, sc_core::sc_time&)>;

  BatchInput(const char* name, Handler handler)
      : tlm_utils::simple_target_socket<BatchInput>(name), handler_(std::move(handler)) {
    this->register_b_transport(this, &BatchInput::transport);
  }

 private:
  void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    auto* extension = payload.get_extension<BatchExtension<Batch>>();
    if (extension == nullptr) {
      payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
      return;
    }
    extension->enough = !handler_(*extension->batch, delay);
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  Handler handler_;
};

/// A module whose thread runs ahead of the kernel, a batch at a time, under a quantum keeper.
class BatchSource : public sc_core::sc_module {
 public:
  /// Throws what ended the thread, if anything. The kernel would have hidden its type.
  void rethrow_failure() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

 protected:
  /// The whole receiver runs on the thread's stack, which SystemC fills with zeros first.
  explicit BatchSource(const sc_core::sc_module_name& name, std::size_t stack_bytes = 1 << 19)
      : sc_module(name) {
    SC_THREAD(run_and_catch);
    set_stack_size(stack_bytes);
  }

  virtual void run() = 0;

  /// Sends a batch that ends at `end`. True while the target wants more.
  template <typename Batch>
  bool send(BatchOutput<Batch>& output, const Batch& batch, Femtoseconds end) {
    const sc_core::sc_time at(static_cast<double>(end), sc_core::SC_FS);
    sc_core::sc_time delay = at - sc_core::sc_time_stamp();
    const bool more = output.send(batch, delay);
    keeper_.set(delay);
    if (!more || keeper_.need_sync()) {
      keeper_.sync();
    }
    return more;
  }

 private:
  SC_HAS_PROCESS(BatchSource);

  void run_and_catch() {
    try {
      run();
    } catch (const sc_core::sc_unwind_exception&) {
      throw;
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  tlm_utils::tlm_quantumkeeper keeper_;
  std::exception_ptr failure_;
};

}  // namespace lvdsim

#pragma once

#include <verilated.h>

#include <memory>
#include <string>

#include "models/trace/probes.h"
#include "testbench/hdl/verilator/harness/verilated_variables.h"

namespace lvdsim {

/// A Verilated model in a context of its own. With probes, its variables show under `name`; it must
/// then have been built with --public-flat-rw.
template <typename Model>
class OwnedModel {
 public:
  OwnedModel(const std::string& name, Probes* probes) : probes_(probes) {
    // Otherwise Verilator starts an idle thread for each core.
    context_.threads(1);
    model_ = std::make_unique<Model>(&context_, name.c_str());
    if (probes != nullptr) {
      group_ = probes->add_group();
      for_each_variable(context_, [&](const std::string& path, int width, const void* data) {
        probes->add(group_, path, width, data);
      });
    }
  }
  OwnedModel(const OwnedModel&) = delete;
  OwnedModel& operator=(const OwnedModel&) = delete;
  ~OwnedModel() {
    // A model's scopes leave whichever context is the thread's current one.
    Verilated::threadContextp(&context_);
    model_->final();
  }

  Model& model() { return *model_; }
  void sample(Femtoseconds time) {
    if (probes_ != nullptr) {
      probes_->sample(group_, time);
    }
  }

 private:
  VerilatedContext context_;
  std::unique_ptr<Model> model_;
  Probes* probes_;
  std::size_t group_ = 0;
};

}  // namespace lvdsim

#include "testbench/hdl/compile_design.h"

#include "models/base/error.h"
#include "testbench/hdl/build/verilog_builder.h"
#include "testbench/hdl/vhdl_design.h"

namespace lvdsim {

CompiledDesign compile_design(const HdlProject& sources, bool probed) {
  if (sources.files.empty()) {
    throw InputError("the design has no source file");
  }
  VerilogBuilder builder(without_vhdl(sources));
  const VerilogDesign verilog = convert_vhdl(builder.text(), sources, builder.scratch(),
                                             DataFolders(sources).all(), builder.names());
  CompiledDesign design = builder.build(verilog.text, verilog.sources, probed);
  design.vhdl = verilog.vhdl;
  design.notes.insert(design.notes.end(), verilog.notes.begin(), verilog.notes.end());
  return design;
}

}  // namespace lvdsim

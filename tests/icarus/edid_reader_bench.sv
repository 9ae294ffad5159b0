// Says whether lvds_edid_reader takes the EDID in edid.hex.

`timescale 1ns / 1ps

module edid_reader_bench;

  logic clk = 1'b0, rst_n = 1'b0;
  wire scl_oe, sda_oe, valid;
  tri1 scl, sda;

  always #625 clk = !clk;
  assign scl = scl_oe ? 1'b0 : 1'bz;
  assign sda = sda_oe ? 1'b0 : 1'bz;

  edid_eeprom eeprom (.*);
  lvds_edid_reader #(.ClockHz(800_000)) reader (
      .clk_i(clk), .rst_ni(rst_n), .scl_i(scl), .scl_oe_o(scl_oe), .sda_i(sda), .sda_oe_o(sda_oe), .valid_o(valid));

  initial begin
    #10_000 rst_n = 1'b1;
    #25_000_000 $display("valid %b", valid);
    $finish(0);
  end

endmodule

// About the smallest controller there can be, which is the hardest case for lvdsim's overhead. It
// shows examples/common/test_card.png.
module controller (input clk, output lvds_clk, output [2:0] lvds_d);
  reg [10:0] x = 0;
  reg [9:0] y = 768;
  reg [2:0] slot = 0;
  reg [27:0] shift = 0;
  wire de = x < 1366 && y < 768;
  wire [5:0] r = x[5:0], g = y[5:0], b = x[10:5] + y[9:4];
  always @(posedge clk)
    if (slot == 6) begin
      slot <= 0;
      x <= x == 1559 ? 0 : x + 1;
      if (x == 1559) y <= y == 805 ? 0 : y + 1;
      shift <= {7'b1100011, de, y != 771, x >= 1414 && x < 1446, b, g, r};
    end else begin
      slot  <= slot + 1;
      shift <= shift << 1;
    end
  assign {lvds_clk, lvds_d} = {shift[27], shift[20], shift[13], shift[6]};
endmodule

module board (input clk, output lvds_clk, output [2:0] lvds_d);
  wire feedback, clk_bit;
  MMCME2_BASE #(.CLKIN1_PERIOD(20.0), .CLKFBOUT_MULT_F(21.0), .CLKOUT0_DIVIDE_F(2.0)) pll (
      .CLKIN1(clk), .CLKFBIN(feedback), .CLKFBOUT(feedback), .CLKOUT0(clk_bit), .RST(1'b0), .PWRDWN(1'b0));
  controller video (clk_bit, lvds_clk, lvds_d);
endmodule

// As for a DDR serializer, no edge of this one's clock can be skipped.
module both_edges (input clk, output reg lvds_clk, output reg [2:0] lvds_d);
  wire [3:0] q;
  controller video (clk, q[3], q[2:0]);
  always @(negedge clk) {lvds_clk, lvds_d} <= q;
endmodule

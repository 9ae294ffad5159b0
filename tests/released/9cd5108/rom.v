// A parallel controller whose line ends at the count in last.hex.
module top (input clk, output lcd_clk, lcd_de, output [5:0] lcd_r, lcd_g, lcd_b);
  reg [7:0] x = 0, y = 0, last[0:0];
  initial $readmemh("last.hex", last);
  always @(posedge clk) begin
    x <= x == last[0] ? 0 : x + 1;
    if (x == last[0]) y <= y == 15 ? 0 : y + 1;
  end
  assign lcd_clk = clk;
  assign lcd_de = x < 32 && y < 12;
  assign {lcd_r, lcd_g, lcd_b} = {x[5:0], y[5:0], x[5:0] ^ y[5:0]};
endmodule

// card.v's video under a power sequence of fixed times, in microseconds at a clock of 7 MHz. The
// lanes are differential, and let go while the data is off unless Parked.
module sequenced #(parameter DataOn = 300, LightOn = 2400, LightOff = 4000, DataOff = 6100, VddOff = 6200,
    Cycle = 10500, Parked = 0, Gap = 0) (
    input clk, output lcd_vdd_en_n, output lcd_bl_en, output lvds_clk_p, lvds_clk_n,
    output [2:0] lvds_d_p, lvds_d_n);
  reg [31:0] ticks = 0;
  always @(posedge clk) ticks <= ticks == 7 * Cycle - 1 ? 0 : ticks + 1;
  wire [31:0] us = ticks / 7;
  wire data = us >= DataOn && us < DataOff && !(Gap && us >= 3000 && us < 3010);
  wire [3:0] q;
  serial_card video (.clk(clk), .odd(q), .even());
  assign {lvds_clk_p, lvds_d_p} = data ? q : Parked ? 4'b0 : 4'bz;
  assign {lvds_clk_n, lvds_d_n} = data ? ~q : Parked ? 4'hf : 4'bz;
  assign lcd_vdd_en_n = !(us >= 100 && us < VddOff);
  assign lcd_bl_en = us >= LightOn && us < LightOff;
endmodule

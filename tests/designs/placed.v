// Draws card.v's picture for the small panel, with a fault of the whole picture chosen by an input.
module top (input clk, input [3:0] fault, output lvds_clk, output [2:0] lvds_d);
  reg [2:0] slot = 0;
  always @(posedge clk) slot <= slot == 6 ? 0 : slot + 1;
  wire de, hs, vs;
  wire [17:0] first, second;
  card video (clk, slot == 6, de, hs, vs, first, second);
  // The first frame that the panel checks is 1.
  reg [5:0] frame = 0;
  always @(posedge clk) if (slot == 6 && video.x == 47 && video.y == 15) frame <= frame + 1;
  reg [5:0] x, y;
  always @* begin
    {x, y} = {video.x[5:0], video.y[5:0]};
    case (fault)
      1: y = (y + 11) % 12;
      2: x = (x + 11) % 32;
      3: x = 31 - x;
      4: y = 11 - y;
      5: y = y / 2;
      6: x = (x + frame - 1) % 32;
      7: x = x > 22 ? 22 : x;
      8: y = x > 22 && y > 0 ? y - 1 : y;
      default: ;
    endcase
  end
  wire [17:0] drawn = video.colour(x, y);
  wire [17:0] w = fault == 9 && frame < 3 ? 0
                : fault == 10 ? drawn ^ {17'd0, x[0] ^ y[0]} ^ {5'd0, x[1] & y[0], 12'd0}
                : fault == 12 ? drawn ^ 18'd2
                : fault == 11 && x == 0 ? ~drawn : drawn;
  link mapper (clk, slot == 6, de, hs, vs, w[17:12], w[11:6], w[5:0], {lvds_clk, lvds_d});
endmodule

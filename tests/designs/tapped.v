// A controller for the small panel with a video bus inside it. Its inputs choose the picture, what
// happens to it after the bus, and a fault. It needs card.v.
module draw (input clk, step, input [2:0] kind, output de, hs, vs, output reg [5:0] red, green, blue);
  wire [17:0] busy, unused;
  card video (clk, step, de, hs, vs, busy, unused);
  reg [5:0] frame = 0;
  always @(posedge clk) if (step && video.x == 47 && video.y == 15) frame <= frame + 1;
  wire [5:0] x = video.x;
  always @*
    case (de ? kind : 3'd2)
      0: {red, green, blue} = busy;
      1: {red, green, blue} = {{6{x[4]}}, {6{x[3]}}, {6{x[2]}}};  // bars
      3: {red, green, blue} = busy + {3{frame}};  // moving
      default: {red, green, blue} = 0;
    endcase
endmodule

module top (input clk, input [2:0] kind, after, fault, output lvds_clk, output [2:0] lvds_d);
  reg [2:0] slot = 0;
  always @(posedge clk) slot <= slot == 6 ? 0 : slot + 1;
  wire step = slot == 6;
  wire de, hs, vs;
  wire [5:0] r, g, b;
  draw source (clk, step, kind, de, hs, vs, r, g, b);

  // No name from here on says that it is video.
  function [5:0] curve(input [5:0] v);
    reg [11:0] square;
    begin
      square = v * v;
      curve = square[11:6];
    end
  endfunction
  wire in_box = source.video.x > 8 && source.video.x < 20 && source.video.y > 2;
  wire [17:0] busy_first = source.busy + {3{6'd1}};  // frame 1 of the moving picture, for ever
  wire [17:0] drawn = after == 1 && in_box ? 18'h2A5C3
                    : after == 2 ? {curve(r), curve(g), curve(b)}
                    : after == 3 ? {r | 6'd1, g + (g != 63 && source.video.x[0]), b}
                    : after == 4 ? ~{r, g, b}
                    : after == 5 ? {r >> 1, g >> 1, b >> 1}
                    : after == 6 ? (de ? busy_first : 18'd0)
                    : after == 7 && in_box && source.frame < 6 ? 18'h2A5C3 : {r, g, b};
  reg [17:0] late = 0;
  always @(posedge clk) if (step) late <= drawn;
  wire [17:0] w = fault == 1 ? {drawn[17:14], drawn[12], drawn[13], drawn[11:0]}
                : fault == 2 ? late : drawn;
  wire [3:0] q;
  link mapper (clk, step, de, hs, vs, w[17:12], w[11:6], w[5:0], q);
  wire crossed = fault == 3 || fault == 4 && source.frame == 3;
  assign {lvds_clk, lvds_d} = crossed ? {q[3:2], q[0], q[1]} : q;
endmodule

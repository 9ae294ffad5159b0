// A read-only I2C EEPROM at address 0x50 that holds the 128 bytes of edid.hex.

`timescale 1ns / 1ps

module edid_eeprom (
    input wire scl,
    inout wire sda
);

  localparam int AnswerNs = 3450;  // the latest that standard mode allows
  localparam int Idle = 0, Address = 1, Offset = 2, Read = 3;

  logic [7:0] bytes[0:127];
  logic [7:0] heard, offset = '0;
  logic pull = 1'b0, acknowledge;
  int state = Idle, bits = 0;  // of nine, clocked so far

  initial $readmemh("edid.hex", bytes);
  assign sda = pull ? 1'b0 : 1'bz;

  always @(negedge sda) if (scl === 1'b1) {state, bits} = {Address, 32'd0};
  always @(posedge sda) if (scl === 1'b1) state = Idle;

  always @(posedge scl) begin
    if (bits < 8) begin
      heard = {heard[6:0], sda};
      bits++;
    end else begin
      bits = 0;
      case (state)
        Address: state = !acknowledge ? Idle : heard[0] ? Read : Offset;
        Offset: {state, offset} = {Idle, heard};
        Read: {state, offset} = {sda ? Idle : Read, offset + 8'd1};
      endcase
    end
  end

  always @(negedge scl) begin
    acknowledge = state == Offset || (state == Address && heard[7:1] == 7'h50);
    pull <= #AnswerNs bits == 8 ? acknowledge : state == Read && !bytes[offset][7-bits];
  end

endmodule

// lvds_deserializer from a four-state start, joining a stream of random words at each slot.

`timescale 1ns / 1ps

module deserializer_bench;

  localparam int Lanes = 5, Words = 40;
  localparam logic [6:0] ClockWord = 7'b1100011, EvenDutyWord = 7'b1000011;

  logic clk_bit = 1'b0, rst_n, clk_lane;
  logic [Lanes-1:0] serial;
  wire locked, valid;
  wire [7*Lanes-1:0] words;

  lvds_deserializer #(
      .Lanes(Lanes)
  ) u_deserializer (
      .clk_bit_i (clk_bit),
      .rst_ni    (rst_n),
      .clk_lane_i(clk_lane),
      .serial_i  (serial),
      .locked_o  (locked),
      .valid_o   (valid),
      .words_o   (words)
  );

  task automatic strobe;
    #1 clk_bit = 1'b1;
    #1 clk_bit = 1'b0;
    if (^{locked, valid} === 1'bx) $fatal(1, "locked is %b and valid is %b", locked, valid);
  endtask

  task automatic receive(input logic [6:0] clock_word, input int first_slot);
    logic [7*Lanes-1:0] sent;
    logic due;
    {rst_n, clk_lane, serial} = {2'b01, {Lanes{1'bx}}};
    strobe();
    rst_n = 1'b1;
    for (int word = 0; word < Words; word++) begin
      sent = {$random, $random};
      for (int slot = word == 0 ? first_slot : 0; slot < 7; slot++) begin
        clk_lane = clock_word[6-slot];
        for (int lane = 0; lane < Lanes; lane++) serial[lane] = sent[7*lane+6-slot];
        strobe();
        // Lock takes four rises, and the first word's is missed from slot 5 on.
        due = slot == 6 && word >= (first_slot < 5 ? 3 : 4);
        if (valid !== due) $fatal(1, "valid is %b in word %0d, slot %0d", valid, word, slot);
        if (due && words !== sent) $fatal(1, "sent %h, received %h", sent, words);
      end
    end
  endtask

  initial begin
    for (int first_slot = 0; first_slot < 7; first_slot++) begin
      receive(ClockWord, first_slot);
      receive(EvenDutyWord, first_slot);
    end
    $display("every word arrived");
  end

endmodule

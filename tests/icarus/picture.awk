# Writes a picture twice: picture.ppm for lvdsim, and picture.hex for a bench.
# Variables: width, height, bits (of a colour), and card=1 for examples/controller's picture.

function exclusive_or(a, b,    bit, sum) {
  for (bit = 1; bit < 64; bit *= 2) sum += (int(a / bit) + int(b / bit)) % 2 * bit
  return sum
}

BEGIN {
  srand(1)
  levels = 2 ^ bits
  # Whole bytes, with the colour in the high bits.
  scale = (bits > 8 ? 65536 : 256) / levels
  print "P3", width, height, levels * scale - 1 >"picture.ppm"
  for (y = 0; y < height; y++) {
    for (x = 0; x < width; x++) {
      r = card ? (x + y) % 64 : int(rand() * levels)
      g = card ? exclusive_or(x, y) : int(rand() * levels)
      b = card ? (int(x / 2) + 64 - y) % 64 : int(rand() * levels)
      print r * scale, g * scale, b * scale >"picture.ppm"
      printf "%x\n", (r * levels + g) * levels + b >"picture.hex"
    }
  }
}

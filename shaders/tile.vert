precision highp float;

// From (0, 0) at a tile's top left to (1, 1).
attribute vec2 corner;
// The tile's left, top, width and height, as fractions of its pane.
uniform vec4 box;
varying vec2 place;

void main() {
  place = corner;
  vec2 inPane = box.xy + corner * box.zw;
  gl_Position = vec4(2.0 * inPane.x - 1.0, 1.0 - 2.0 * inPane.y, 0.0, 1.0);
}

// Spreads a tile that was coloured at its own size. That is far cheaper than colouring every pixel that it covers.
precision highp float;

uniform sampler2D colors;
// How much of the texture the tile fills, from its bottom left.
uniform float filled;
varying vec2 place;

void main() {
  gl_FragColor = texture2D(colors, filled * vec2(place.x, 1.0 - place.y));
}

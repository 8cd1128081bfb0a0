"""What the editors of event trees and fault trees share: the canvas, its gestures and the palette."""

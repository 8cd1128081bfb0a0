"""Event trees, fault trees and FMEA."""

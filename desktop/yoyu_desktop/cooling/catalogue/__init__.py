"""The dialog that fits the curves to a catalogue table."""

"""The frame that pages stand in: main window, document and undo, workers, export."""

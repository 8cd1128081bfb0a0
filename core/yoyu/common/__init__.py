"""What every subject needs: errors, field declarations, numbers, files and result tables."""

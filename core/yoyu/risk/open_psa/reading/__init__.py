"""From Open-PSA files to a risk section."""

"""From a risk section to an Open-PSA file."""

"""Excel's .xlsx files. openpyxl is slow to import, so this package is imported where it is used."""

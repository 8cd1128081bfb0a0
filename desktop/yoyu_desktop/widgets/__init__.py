"""Forms, tables and charts that several pages use. They know nothing of studies."""

"""When to overhaul or replace what, after Ito and Suzuki."""

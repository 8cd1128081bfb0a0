"""What records of failures say: Weibull fits to a log of defects, or to lifetimes."""

"""From a failure to T_d and P, for whole arrays of failures at once."""

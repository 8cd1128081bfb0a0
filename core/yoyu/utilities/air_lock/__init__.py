"""Heating an air lock, after Sato, Kondoo, Sugimoto and Fukaya, whose equations are cited."""

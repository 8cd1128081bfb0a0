"""The launcher, which sets Yoyu up from a checkout. It uses the standard library only."""

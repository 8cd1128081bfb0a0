"""The launcher, which sets Yoyu up from a checkout. Outside `bundle`, it uses the standard library only."""

"""U_T over the plane of air-conditioner margin and tower margin."""

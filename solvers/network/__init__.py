"""Where the cross-docks go and how each supplier delivers, after Potoczki et al. (2024)."""

"""The chain: what one planner's plan gives the next planner to work on."""

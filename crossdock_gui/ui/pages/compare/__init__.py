"""The compare page: two plans, all scenarios, sweeps and past runs."""

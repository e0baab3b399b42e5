"""The network page: today beside the plan, the candidate sites, and the charts."""

"""The storage page: the pallet places of the plan beside those of the baseline."""

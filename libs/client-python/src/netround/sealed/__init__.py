"""A manager's side of a sealed rebalance. Test vectors keep it in step with libs/sealing."""

"""The paper's column generation on its formulation F2, and the heuristic that follows it."""

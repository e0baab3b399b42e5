"""Which of a file's tables and columns stand for which of ours."""

"""What is drawn for someone else: the PDF report, the floor plan to scale, and pictures."""

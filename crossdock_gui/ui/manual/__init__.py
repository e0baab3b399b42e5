"""The manual under Help. It shows the files of docs/, and needs no browser or network."""

"""Scripts that build the bundled files and the generated parts of the manual."""

"""The formula language: text, to a tree, to a checked tree, to a function on floats or to TeX."""

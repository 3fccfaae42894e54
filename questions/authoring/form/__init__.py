"""The editor's form, described once: the page draws it, and messages take their labels from it."""

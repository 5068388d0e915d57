"""Set files, read and written."""
